package dev.fpcmaven.io.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.model.Host;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A process started without a shell, which ends with all that it started when it is closed or Maven is stopped. */
public final class ChildProcess implements AutoCloseable {
    private static final int OUTPUT_LIMIT = 16 << 20;
    private static final int ENDED_BY_CTRL_C = 130;
    private final Process process;
    private final Thread onShutdown = new Thread(this::stop, "fpc-stop-child");
    private volatile boolean stopping;

    /** What a process left behind: its exit code, and the first 16 MB of its standard output and error together. */
    public record Outcome(int exitCode, String output) {}

    private ChildProcess(Process process) {
        this.process = process;
    }

    public static ChildProcess start(ProcessBuilder builder) throws IOException {
        builder.command().forEach(word -> NativeText.requirePassable(word, "The argument"));
        List<String> words = builder.command();
        ChildProcess child;
        try {
            child = new ChildProcess(builder.command(Host.isWindows() ? quotedForWindows(words) : words)
                    .start());
        } finally {
            builder.command(words);
        }
        try {
            Runtime.getRuntime().addShutdownHook(child.onShutdown);
        } catch (IllegalStateException e) {
            child.kill();
            throw new InterruptedIOException("Maven is stopping");
        }
        return child;
    }

    /** Gives a process an environment. A variable that stays as it is keeps its bytes, whatever Java made of them. */
    public static void setEnvironment(ProcessBuilder builder, Map<String, String> wanted) {
        builder.environment().keySet().removeIf(name -> !wanted.containsKey(name));
        Map<String, String> inherited = NativeText.environment();
        wanted.forEach((name, value) -> {
            if (!value.equals(inherited.get(name))) {
                setVariable(builder, name, value);
            }
        });
    }

    public static void setVariable(ProcessBuilder builder, String name, String value) {
        builder.environment().keySet().removeIf(other -> Host.isWindows() && other.equalsIgnoreCase(name));
        builder.environment().put(name, NativeText.requirePassable(value, "The value of " + name));
    }

    /** On Windows a program splits its own command line. Java quotes for C programs, and a Pascal program would keep the backslashes that this adds. */
    private static List<String> quotedForWindows(List<String> command) {
        return Stream.concat(
                        command.stream().limit(1),
                        command.stream()
                                .skip(1)
                                .map(word ->
                                        word.matches("[^\\s\"']*") ? word : '"' + word.replace("\"", "\"\"") + '"'))
                .toList();
    }

    /** Runs a command to its end, with no input. */
    public static Outcome run(List<String> command, Path directory) throws IOException {
        return run(new ProcessBuilder(command).directory(directory.toFile()));
    }

    public static Outcome run(ProcessBuilder builder) throws IOException {
        return run(builder, in -> CodePages.ofTool(in.readNBytes(OUTPUT_LIMIT)));
    }

    /** The same, with only the wanted lines of its output. Each is decoded by itself, since a compiler may cut a letter in two. */
    public static Outcome runKeeping(ProcessBuilder builder, Predicate<String> wanted) throws IOException {
        return run(builder, in -> {
            StringBuilder kept = new StringBuilder();
            BufferedReader lines = new BufferedReader(new InputStreamReader(in, ISO_8859_1));
            for (String line = lines.readLine();
                    line != null && kept.length() < OUTPUT_LIMIT;
                    line = lines.readLine()) {
                if (wanted.test(line)) {
                    kept.append(CodePages.ofTool(line.getBytes(ISO_8859_1))).append('\n');
                }
            }
            return kept.toString();
        });
    }

    private interface Reading {
        String from(InputStream in) throws IOException;
    }

    private static Outcome run(ProcessBuilder builder, Reading reading) throws IOException {
        try (ChildProcess child = start(builder.redirectErrorStream(true))) {
            child.process.getOutputStream().close();
            String output;
            try (InputStream in = child.process.getInputStream()) {
                output = reading.from(in);
                in.transferTo(OutputStream.nullOutputStream());
            }
            int exitCode = child.waitFor();
            if (exitCode == ENDED_BY_CTRL_C) {
                // A terminal sends it to the children too, and they may end before Maven has begun to stop.
                throw new InterruptedIOException("Interrupted");
            }
            return new Outcome(exitCode, output);
        }
    }

    public Process process() {
        return process;
    }

    /** The exit code. A process that ended because Maven is stopping has none: it did not fail. */
    public int waitFor() throws InterruptedIOException {
        try {
            int exitCode = process.waitFor();
            if (stopping) {
                throw new InterruptedIOException("Maven is stopping");
            }
            return exitCode;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted");
        }
    }

    /** Ends the process and its descendants. */
    public void kill() {
        if (process.isAlive()) {
            // Listed first: once their parent is gone, they are no longer its descendants.
            List<ProcessHandle> descendants = process.descendants().toList();
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
    }

    @Override
    public void close() {
        kill();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException e) {
            // Maven is stopping, and the hook has nothing left to do.
        }
    }

    private void stop() {
        stopping = true;
        kill();
    }
}

package dev.fpcmaven.testing.run;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.testing.coverage.Callgrind;
import dev.fpcmaven.testing.report.CapturedOutput;
import dev.fpcmaven.testing.report.ProcessExit;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Starts the test program, and watches it until it ends or falls silent for too long. */
public final class Launcher {
    private static final long POLL_MILLIS = 20;

    /** A process that the tests left running may hold the pipes open for ever. */
    private static final long DRAIN_MILLIS = 1000;

    /**
     * One start of the program.
     *
     * @param folder for its files alone
     * @param secret marks the beginning of each test's output. Empty if that goes to the terminal
     */
    record Start(Path folder, String secret) {}

    private final Path program;
    private final RunOptions options;
    private final Path folder;
    private final Optional<Callgrind> callgrind;
    private final AtomicInteger starts = new AtomicInteger();

    public Launcher(Path program, RunOptions options, Path folder, Optional<Callgrind> callgrind) {
        this.program = program;
        this.options = options;
        this.folder = folder;
        this.callgrind = callgrind;
    }

    Start prepare() throws IOException {
        return new Start(
                Files.createDirectories(folder.resolve(Integer.toString(starts.incrementAndGet()))),
                options.isDebugging() ? "" : FileTrees.uniqueName());
    }

    /** Runs the generated program. The folder is given from the working one, as the RTL cuts paths at 255 characters. */
    ProcessExit runGenerated(Start start, Consumer<Event> listener) throws IOException {
        String exchange = FileTrees.relative(
                options.workingDirectory().toRealPath(),
                Host.isWindows() ? start.folder() : start.folder().toRealPath());
        return run(start, List.of("--fpc-maven=" + exchange), listener);
    }

    ProcessExit run(Start start, List<String> arguments, Consumer<Event> listener) throws IOException {
        if (options.isDebugging()) {
            return debug(start, arguments, listener);
        }
        Duration limit = options.timeout().multipliedBy(callgrind.isPresent() ? Callgrind.SLOWDOWN : 1);
        long begun = System.nanoTime();
        try (EventFile events = new EventFile(start.folder().resolve("events"));
                CapturedOutput output =
                        new CapturedOutput(start.folder().resolve("out"), start.secret(), options.echo());
                CapturedOutput errorOutput =
                        new CapturedOutput(start.folder().resolve("err"), start.secret(), options.echo());
                ChildProcess child = ChildProcess.start(process(arguments))) {
            Process process = child.process();
            process.getOutputStream().close();
            List<Thread> pumps =
                    List.of(pump(process.getInputStream(), output), pump(process.getErrorStream(), errorOutput));
            boolean inTime = watch(process, events, listener, limit);
            child.kill();
            if (!inTime || child.waitFor() != 0) {
                ProcessSession.end(process);
            }
            int exitCode = child.waitFor();
            Duration time = Duration.ofNanos(System.nanoTime() - begun);
            if (inTime) {
                events.drainTo(listener);
            }
            for (Thread pump : pumps) {
                pump.join(DRAIN_MILLIS);
            }
            return new ProcessExit(
                    exitCode, inTime ? Optional.empty() : Optional.of(limit), false, time, output, errorOutput);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted");
        }
    }

    /** The user may start the program many times. Each start replaces the events, so the last one counts. */
    private ProcessExit debug(Start start, List<String> arguments, Consumer<Event> listener) throws IOException {
        long begun = System.nanoTime();
        try (EventFile events = new EventFile(start.folder().resolve("events"));
                CapturedOutput nothing =
                        new CapturedOutput(start.folder().resolve("out"), start.secret(), Optional.empty());
                ChildProcess child = ChildProcess.start(process(arguments).inheritIO())) {
            child.waitFor();
            events.drainTo(listener);
            return new ProcessExit(
                    0, Optional.empty(), true, Duration.ofNanos(System.nanoTime() - begun), nothing, nothing);
        }
    }

    private ProcessBuilder process(List<String> arguments) {
        // A session of its own would take the terminal from a debugger.
        List<String> command = new ArrayList<>(options.isDebugging() ? List.of() : ProcessSession.command());
        command.addAll(options.launcher());
        command.addAll(options.debugger());
        callgrind.ifPresent(counter -> command.addAll(counter.command()));
        command.add(program.toString());
        command.addAll(arguments);
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(options.workingDirectory().toFile());
        options.environment().forEach((name, value) -> ChildProcess.setVariable(builder, name, value));
        if (options.leaks()) {
            // It can turn heaptrc off.
            builder.environment().keySet().removeIf("HEAPTRC"::equalsIgnoreCase);
        }
        return builder;
    }

    /** Whether the process ended before the limit had passed without an event. */
    private static boolean watch(Process process, EventFile events, Consumer<Event> listener, Duration limit)
            throws IOException, InterruptedException {
        long heard = System.nanoTime();
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            if (events.drainTo(listener)) {
                heard = System.nanoTime();
            } else if (!limit.isZero()
                    && Duration.ofNanos(System.nanoTime() - heard).compareTo(limit) > 0) {
                return false;
            }
        }
        return true;
    }

    private static Thread pump(InputStream from, CapturedOutput to) {
        Thread thread = new Thread(
                () -> {
                    try (from) {
                        from.transferTo(to);
                    } catch (IOException e) {
                        // The pipe went with its process. If it was the disk that failed, closing the capture says so.
                    }
                },
                "fpc-test-output");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}

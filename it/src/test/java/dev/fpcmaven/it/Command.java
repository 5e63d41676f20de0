package dev.fpcmaven.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that has run to its end, with its output and error together. */
public record Command(int exitCode, String output) {
    /** Only ends a test that hangs. It is far more than a slow and busy machine needs. */
    static final Duration LIMIT = Duration.ofMinutes(10);

    public static Command run(Path directory, Object... words) {
        return run(builder(directory, words), "");
    }

    public static ProcessBuilder builder(Path directory, Object... words) {
        return new ProcessBuilder(Stream.of(words).map(Object::toString).toList()).directory(directory.toFile());
    }

    public static Command run(ProcessBuilder builder, String input) {
        try {
            Path log = Files.createTempFile("fpc-it", ".log");
            Process process = builder.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                try (OutputStream in = process.getOutputStream()) {
                    in.write(input.getBytes(UTF_8));
                }
                boolean ended = process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS);
                String output = new String(Files.readAllBytes(log), UTF_8).replaceAll("\\e\\[[\\d;]*m", "");
                assertThat(ended).as("%s ends%n%s", builder.command(), output).isTrue();
                return new Command(process.exitValue(), output);
            } finally {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
                Files.delete(log);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The output, having checked that the command succeeded. */
    public String success() {
        assertThat(exitCode).as(output).isZero();
        return output;
    }

    /** The output, having checked that the command failed, and without a stack trace. */
    public String failure() {
        assertThat(exitCode).as(output).isNotZero();
        assertThat(output).doesNotContain("\tat ", "    at org.", "    at dev.");
        return output;
    }
}

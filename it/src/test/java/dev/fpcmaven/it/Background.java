package dev.fpcmaven.it;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A process that a test starts, watches and ends. */
public final class Background implements AutoCloseable {
    private final Process process;
    private final Path log;

    public Background(ProcessBuilder builder, Path log) throws IOException {
        this.log = log;
        this.process =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    public Process process() {
        return process;
    }

    public String output() {
        return Folders.read(log);
    }

    /** Waits for something that this process is to bring about. */
    public void await(String what, BooleanSupplier condition) throws InterruptedException {
        long end = System.nanoTime() + Command.LIMIT.toNanos();
        while (!condition.getAsBoolean()) {
            if ((!process.isAlive() && !condition.getAsBoolean()) || System.nanoTime() > end) {
                throw new AssertionError("Never saw " + what + "\n" + output());
            }
            Thread.sleep(5);
        }
    }

    /** The output, having waited for the process to succeed. */
    public String success() throws InterruptedException {
        await("its end", () -> !process.isAlive());
        return new Command(process.exitValue(), output()).success();
    }

    @Override
    public void close() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }
}

package dev.fpcmaven.engine.schedule;

import com.sun.management.OperatingSystemMXBean;
import dev.fpcmaven.compiler.CompilerTrace;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.PriorityQueue;

/**
 * How many compilers may run at once, and in how much memory, across every module and dependency of a Maven run. A free place
 * goes to the batch with the most work waiting behind it. One process may always run, however large it is.
 */
public final class ProcessBudget {
    /** Up to this much is taken without asking the system, which costs more than a small build should. */
    private static final long SAFE_MEMORY = 512L << 20;

    private final int size;
    private final PriorityQueue<Long> waiting = new PriorityQueue<>(Comparator.reverseOrder());
    private OptionalLong memory;
    private int running;
    private long memoryInUse;

    /** With most of the memory that the machine or its container has. */
    public ProcessBudget(int size) {
        this(size, Optional.empty());
    }

    public ProcessBudget(int size, Optional<Integer> megabytes) {
        if (size < 1) {
            throw new BuildException("fpc.threads is " + size + ". It must be 1 or more.");
        }
        if (megabytes.orElse(1) < 1) {
            throw new BuildException("fpc.memory is " + megabytes.orElseThrow() + ". It must be 1 or more megabytes.");
        }
        this.size = size;
        this.memory =
                megabytes.map(given -> OptionalLong.of((long) given << 20)).orElse(OptionalLong.empty());
    }

    public int size() {
        return size;
    }

    ChildProcess.Outcome run(ProcessBuilder process, Batch batch) throws IOException {
        acquire(batch.urgency(), batch.memory());
        try {
            return ChildProcess.runKeeping(process, CompilerTrace::isOfUse);
        } finally {
            release(batch.memory());
        }
    }

    synchronized void acquire(long urgency, long bytes) throws InterruptedIOException {
        waiting.add(urgency);
        try {
            while (running == size || waiting.element() > urgency || (running > 0 && !fits(memoryInUse + bytes))) {
                wait();
            }
            running++;
            memoryInUse += bytes;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted");
        } finally {
            waiting.remove(urgency);
            notifyAll();
        }
    }

    synchronized void release(long bytes) {
        running--;
        memoryInUse -= bytes;
        notifyAll();
    }

    private boolean fits(long bytes) {
        if (memory.isEmpty() && bytes > SAFE_MEMORY) {
            memory = OptionalLong.of(ofTheMachine());
        }
        return bytes <= memory.orElse(SAFE_MEMORY);
    }

    /** Three quarters, less what Maven has. In a container, the JVM gives the container's limit. */
    private static long ofTheMachine() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                ? system.getTotalMemorySize() / 4 * 3 - Runtime.getRuntime().totalMemory()
                : Long.MAX_VALUE;
    }
}

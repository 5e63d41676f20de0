package dev.fpcmaven.engine.schedule;

import dev.fpcmaven.io.ChildProcess;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * How many compilers may run at once, across every module and dependency of a Maven run. A free place goes to the batch
 * with the most work waiting behind it.
 */
public final class ProcessBudget {
    private final int size;

    private final PriorityQueue<Long> waiting = new PriorityQueue<>(Comparator.reverseOrder());
    private int running;

    public ProcessBudget(int size) {

        if (size < 1) {
            throw new BuildException("fpc.threads is " + size + ". It must be 1 or more.");
        }
        this.size = size;
    }

    int size() {
        return size;
    }

    ChildProcess.Outcome run(ProcessBuilder process, long urgency) throws IOException {
        acquire(urgency);
        try {
            return ChildProcess.run(process);
        } finally {
            release();
        }
    }

    private synchronized void acquire(long urgency) throws InterruptedIOException {
        waiting.add(urgency);
        try {
            while (running == size || waiting.element() > urgency) {
                wait();
            }
            running++;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted");
        } finally {
            waiting.remove(urgency);
            notifyAll();
        }
    }

    private synchronized void release() {
        running--;
        notifyAll();
    }
}

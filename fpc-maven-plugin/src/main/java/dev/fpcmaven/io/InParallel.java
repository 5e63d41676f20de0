package dev.fpcmaven.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/** Does the same to many things on all processors, for work such as hashing that a whole build waits for. */
public final class InParallel {

    private InParallel() {}

    /** The results, in order. All work has ended before the failure of the first item that had one is thrown. */
    public static <T, R> List<R> map(List<T> items, IoFunction<T, R> work) throws IOException {
        List<FutureTask<R>> tasks = items.stream()
                .map(item -> new FutureTask<>(() -> work.apply(item)))
                .toList();
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
                tasks.get(i).run();
            }
        };
        for (int helpers = Math.min(tasks.size(), Runtime.getRuntime().availableProcessors()) - 1;
                helpers > 0;
                helpers--) {
            new Thread(worker, "fpc-helper").start();
        }
        worker.run();
        List<R> results = new ArrayList<>();
        Optional<ExecutionException> failure = Optional.empty();
        for (FutureTask<R> task : tasks) {
            try {
                results.add(task.get());
            } catch (ExecutionException e) {
                failure = failure.or(() -> Optional.of(e));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("Interrupted");
            }
        }
        if (failure.isPresent()) {
            throw Rethrown.of(failure.get());
        }
        return results;
    }
}

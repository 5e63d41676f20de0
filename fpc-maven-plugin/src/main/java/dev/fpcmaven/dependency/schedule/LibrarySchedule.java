package dev.fpcmaven.dependency.schedule;

import dev.fpcmaven.dependency.library.Library;
import dev.fpcmaven.engine.invoke.CompileFailure;
import dev.fpcmaven.io.Rethrown;
import dev.fpcmaven.io.hash.FileChanged;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds what is wanted of libraries, side by side as far as their units allow. The order comes from the units and not from
 * the POMs, because Maven's tree drops repeated edges, and a consumer may supply a library's provided or excluded dependency
 * from anywhere.
 *
 * <p>Wants are first passed down from library to library, so that each is usually compiled once.
 */
public final class LibrarySchedule {
    private final List<LibraryBuild> libraries;
    private final Function<LibraryBuild, VisibleUnits> sight;
    private final int width;
    private final IdentityHashMap<Future<LibraryUnits>, LibraryBuild> running = new IdentityHashMap<>();
    private @Nullable ExecutorService threads;
    private final BlockingQueue<Future<LibraryUnits>> finished = new LinkedBlockingQueue<>();

    /**
     * For libraries that are given deepest first.
     *
     * @param sight the others that a library may use, as they are at that moment
     * @param width how many may be under way at once
     */
    public LibrarySchedule(List<LibraryBuild> libraries, Function<LibraryBuild, VisibleUnits> sight, int width) {
        this.libraries = libraries;
        this.sight = sight;
        this.width = width;
    }

    /**
     * Goes on until no library has work, and none of the names is pending among what the module sees. What fails may be a
     * unit that a library only possibly uses, so they are all asked once more, without those.
     */
    public void run(Collection<UnitName> names, Supplier<VisibleUnits> module) throws IOException {
        while (true) {
            try {
                build(names, module);
                return;
            } catch (FileChanged e) {
                throw e;
            } catch (BuildException e) {
                boolean doubts = false;
                for (LibraryBuild library : libraries) {
                    doubts |= library.giveUp();
                }
                if (!doubts) {
                    throw e;
                }
            }
        }
    }

    private void build(Collection<UnitName> names, Supplier<VisibleUnits> module) throws IOException {
        try {
            do {
                want(names, module.get());
                passWantsDown();
            } while (step());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted");
        } finally {
            stop();
        }
    }

    private boolean want(Collection<UnitName> names, VisibleUnits among) {
        boolean more = false;
        for (UnitName name : names) {
            Optional<Library> next = among.nextToAsk(name);
            more |= next.isPresent()
                    && libraries.stream()
                            .filter(build -> build.library().equals(next.get()))
                            .findFirst()
                            .orElseThrow()
                            .want(name);
        }
        return more;
    }

    private void passWantsDown() throws IOException {
        for (boolean more = true; more; ) {
            more = false;
            for (int i = libraries.size() - 1; i >= 0; i--) {
                LibraryBuild library = libraries.get(i);
                if (isWaiting(library)) {
                    VisibleUnits others = sight.apply(library);
                    more |= want(library.needs(others), others);
                }
            }
        }
    }

    private boolean isWaiting(LibraryBuild library) {
        return library.hasWork() && !running.containsValue(library);
    }

    /** Starts what can start, and waits for something to end. False if there was nothing to do. */
    private boolean step() throws IOException, InterruptedException {
        Map<LibraryBuild, VisibleUnits> ready = new LinkedHashMap<>();
        boolean tried = false;
        List<LibraryBuild> waiting = libraries.stream().filter(this::isWaiting).toList();
        for (LibraryBuild library : waiting) {
            VisibleUnits others = sight.apply(library);
            if (library.needs(others).stream().anyMatch(others::isPending)) {
                continue;
            }
            if (library.hasUnitsToTry()) {
                library.tryUnits(others);
                tried = true;
            } else {
                ready.put(library, others);
            }
        }
        if (tried) {
            return true;
        }
        if (ready.isEmpty() && running.isEmpty()) {
            if (waiting.isEmpty()) {
                return false;
            }
            // They wait for each other. The deepest does without, which leaves out those of its units that cannot.
            LibraryBuild deepest = waiting.get(0);
            VisibleUnits others = sight.apply(deepest).asTheyAre();
            if (deepest.hasUnitsToTry()) {
                deepest.tryUnits(others);
                return true;
            }
            ready.put(deepest, others);
        }
        ready.entrySet().stream().limit(width - running.size()).forEach(next -> start(next.getKey(), next.getValue()));
        collect(finished.take());
        return true;
    }

    private void start(LibraryBuild library, VisibleUnits others) {
        if (threads == null) {
            threads = Executors.newCachedThreadPool();
        }
        running.put(new ExecutorCompletionService<>(threads, finished).submit(library.compilation(others)), library);
    }

    private void collect(Future<LibraryUnits> result) throws IOException, InterruptedException {
        LibraryBuild library = Objects.requireNonNull(running.remove(result));
        try {
            library.accept(result.get());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof VisibleUnits.Awaited awaited) {
                library.alsoNeeds(awaited.units());
            } else if (e.getCause() instanceof CompileFailure failure) {
                // Its remedies have been tried. They are not for the module that asked.
                BuildException settled = new BuildException(String.valueOf(failure.getMessage()), failure);
                library.reject(settled);
                throw settled;
            } else {
                throw Rethrown.of(e);
            }
        }
    }

    /** After a failure the others are waited for, so that none still writes when the module is unlocked. */
    private void stop() {
        if (threads != null) {
            threads.shutdown();
            try {
                threads.awaitTermination(Long.MAX_VALUE, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                threads.shutdownNow();
                Thread.currentThread().interrupt();
            }
            threads = null;
            // What they have built is on the disk, where the next attempt finds it.
            running.clear();
            finished.clear();
        }
    }
}

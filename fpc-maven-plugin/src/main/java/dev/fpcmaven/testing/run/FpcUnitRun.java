package dev.fpcmaven.testing.run;

import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.Rethrown;
import dev.fpcmaven.testing.coverage.LineTable;
import dev.fpcmaven.testing.report.ConsoleReport;
import dev.fpcmaven.testing.report.ProcessExit;
import dev.fpcmaven.testing.report.TestCase;
import dev.fpcmaven.testing.report.TestResult;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the generated program's tests, in as many processes as it takes. */
public final class FpcUnitRun {
    private final Launcher launcher;
    private final LineTable lines;
    private final RunOptions options;
    private final ConsoleReport console;
    private final List<TestCase> listed = new ArrayList<>();
    private final Deque<List<TestCase>> families = new ArrayDeque<>();

    public FpcUnitRun(Launcher launcher, LineTable lines, RunOptions options, ConsoleReport console) {
        this.launcher = launcher;
        this.lines = lines;
        this.options = options;
        this.console = console;
    }

    /** Asks the program for its tests through one launcher, which need not be slowed by tracing, and runs them. */
    public List<TestResult> run(Launcher lister, Predicate<TestCase> wanted, Consumer<String> unregistered)
            throws IOException {
        Launcher.Start start = lister.prepare();
        TestProcess listing = new TestProcess(List.of(), lines, console, false);
        ProcessExit ending = lister.runGenerated(start, listing.andThen(event -> {
            if (event instanceof Event.Found found) {
                listed.add(found.test());
            } else if (event instanceof Event.Unregistered forgotten) {
                unregistered.accept(forgotten.className());
            }
        }));
        List<TestCase> chosen = listed.stream().filter(wanted).toList();
        if (!listing.isDone() || chosen.isEmpty()) {
            return listing.conclude(ending, start.folder().resolve("heap"));
        }
        return Reruns.of(run(chosen), Set.copyOf(chosen), options.reruns(), this::run);
    }

    private List<TestResult> run(List<TestCase> chosen) throws IOException {
        console.expect(chosen);
        families.addAll(chosen.stream()
                .collect(Collectors.groupingBy(TestCase::family, LinkedHashMap::new, Collectors.toList()))
                .values());
        return inParallel(Math.min(options.forks(), families.size()));
    }

    private List<TestResult> inParallel(int forks) throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(forks);
        try {
            CompletionService<List<TestResult>> workers = new ExecutorCompletionService<>(pool);
            List<Future<List<TestResult>>> started = Stream.generate(() -> workers.submit(() -> work(forks)))
                    .limit(forks)
                    .toList();
            List<TestResult> results = new ArrayList<>();
            for (int i = 0; i < started.size(); i++) {
                results.addAll(workers.take().get());
            }
            // Each process initializes and finalizes the same units, and so repeats a fault in them.
            Set<List<Object>> seen = new HashSet<>();
            return results.stream()
                    .filter(result -> !result.test().suite().equals(TestProcess.RUNNER)
                            || seen.add(List.of(result.test(), result.problem())))
                    .sorted(Comparator.comparingLong(
                            result -> Integer.toUnsignedLong(result.test().number())))
                    .toList();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted");
        } catch (ExecutionException e) {
            throw Rethrown.of(e);
        } finally {
            pool.shutdownNow();
        }
    }

    private List<TestResult> work(int forks) throws IOException {
        List<TestResult> results = new ArrayList<>();
        List<TestCase> plan = nextShare(forks);
        while (!plan.isEmpty() && (results.isEmpty() || !options.isDebugging())) {
            Launcher.Start start = launcher.prepare();
            List<String> planLines = new ArrayList<>(List.of(start.secret(), Integer.toString(listed.size())));
            plan.forEach(test -> planLines.add(Integer.toString(test.number())));
            FileWrites.writeString(
                    start.folder().resolve("plan"),
                    planLines.stream().map(line -> line + "\n").collect(Collectors.joining()));
            TestProcess attempt = new TestProcess(plan, lines, console, options.leaks());
            results.addAll(attempt.conclude(
                    launcher.runGenerated(start, attempt), start.folder().resolve("heap")));
            plan = attempt.remaining().isEmpty() ? nextShare(forks) : attempt.remaining();
        }
        return results;
    }

    /** Shares shrink as the work runs out, so that few processes are started and yet all forks finish together. */
    private synchronized List<TestCase> nextShare(int forks) {
        int size = forks == 1 ? families.size() : Math.max(1, families.size() / (4 * forks));
        List<TestCase> share = new ArrayList<>();
        for (int i = 0; i < size && !families.isEmpty(); i++) {
            share.addAll(families.remove());
        }
        return share;
    }
}

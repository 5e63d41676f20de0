package dev.fpcmaven.testing.run;

import dev.fpcmaven.testing.coverage.LineTable;
import dev.fpcmaven.testing.coverage.SourceLine;
import dev.fpcmaven.testing.report.CapturedOutput;
import dev.fpcmaven.testing.report.ConsoleReport;
import dev.fpcmaven.testing.report.Problem;
import dev.fpcmaven.testing.report.ProcessExit;
import dev.fpcmaven.testing.report.TestCase;
import dev.fpcmaven.testing.report.TestResult;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One process's go at a list of tests: turns its events and its ending into results. */
final class TestProcess implements Consumer<Event> {
    /** The suite of what goes wrong outside every test. */
    static final String RUNNER = "TestRunner";

    private final LineTable lines;
    private final ConsoleReport console;
    private final boolean leaks;
    private final Map<Integer, TestCase> known = new HashMap<>();
    private final TreeMap<Integer, TestCase> waiting = new TreeMap<>();
    private final TreeMap<Integer, TestResult> results = new TreeMap<>();
    private final List<TestResult> others = new ArrayList<>();
    private @Nullable TestResult running;
    private @Nullable TestCase latest;
    private Event.@Nullable Entered entered;
    private long startedAt;
    private boolean begun;
    private boolean done;
    private boolean finalized;

    TestProcess(List<TestCase> plan, LineTable lines, ConsoleReport console, boolean leaks) {
        this.lines = lines;
        this.console = console;
        this.leaks = leaks;
        plan.forEach(test -> waiting.put(test.number(), test));
        known.putAll(waiting);
    }

    @Override
    public void accept(Event event) {
        if (event instanceof Event.Found found) {
            known.put(found.test().number(), found.test());
        } else if (event instanceof Event.Entered range) {
            entered = range;
            latest = null;
        } else if (event instanceof Event.Started started) {
            start(started.number());
        } else if (event instanceof Event.Raised raised) {
            blame(raised);
        } else if (event instanceof Event.Ended ended && running != null) {
            settle(running.longerBy(ended.time()));
            running = null;
        }
        begun |= event instanceof Event.Begun;
        done |= event instanceof Event.Done;
        finalized |= event instanceof Event.Finalized;
    }

    /** The tests that are left for another process. Always fewer than were planned. */
    List<TestCase> remaining() {
        return List.copyOf(waiting.values());
    }

    /** Whether the process did all that it was asked to, even if its units then failed to finalize. */
    boolean isDone() {
        return done;
    }

    List<TestResult> conclude(ProcessExit ending, Path heapReport) throws IOException {
        if (running != null) {
            TestCase test = running.test();
            Problem problem = located(ending.asProblem("in this test", test.number(), lines), test);
            settle(running.longerBy(Duration.ofNanos(System.nanoTime() - startedAt))
                    .with(problem));
        } else if (!done) {
            blameSurroundings(ending);
        } else if (!ending.isClean() || !finalized) {
            addOther(TestCase.unlisted(RUNNER, "finalization"), "while units were finalized", ending);
        } else if (leaks) {
            Leaks.read(heapReport, lines).forEach(this::blameLeak);
        }
        if (done) {
            remaining()
                    .forEach(test -> settle(TestResult.of(
                            test,
                            new Problem(
                                    Problem.Kind.SKIPPED, "", "Its suite or decorator did not run it.", List.of()))));
        }
        results.replaceAll((number, result) -> result.withOutput(ending, number));
        if (others.isEmpty() && !results.isEmpty()) {
            results.put(results.lastKey(), results.lastEntry().getValue().withOutput(ending, CapturedOutput.NO_TEST));
        }
        results.values().forEach(console::finished);
        return Stream.concat(results.values().stream(), others.stream()).toList();
    }

    private void start(int number) {
        TestCase test = known.get(number);
        if (test != null) {
            // A decorator may run a test many times.
            running = results.getOrDefault(number, TestResult.passed(test));
            latest = test;
            startedAt = System.nanoTime();
            console.started(test);
        }
    }

    private void blame(Event.Raised raised) {
        Problem problem = new Problem(raised.kind(), raised.type(), raised.message(), lines.callsAt(raised.calls()));
        List<TestCase> unstarted = waitingIn(raised.first(), raised.last());
        if (running != null) {
            running = running.with(located(problem, running.test()));
        } else if (unstarted.isEmpty()) {
            others.add(TestResult.of(afterLatest(), problem));
        } else {
            Problem inSetUp = new Problem(
                    problem.kind(), problem.type(), "[ONE-TIME SETUP] " + problem.message(), problem.trace());
            unstarted.forEach(test -> settle(TestResult.of(test, inSetUp)));
        }
    }

    /** The process ended early, between tests. */
    private void blameSurroundings(ProcessExit ending) throws IOException {
        List<TestCase> unstarted = entered == null ? List.of() : waitingIn(entered.first(), entered.last());
        if (!unstarted.isEmpty() && latest == null) {
            Problem problem = ending.asProblem("in one-time set-up", CapturedOutput.NO_TEST, lines);
            unstarted.stream()
                    .filter(test -> test.group() == unstarted.get(0).group())
                    .forEach(test -> settle(TestResult.of(test, problem)));
        } else if (!results.isEmpty()) {
            addOther(afterLatest(), "between tests" + (latest == null ? "" : ", after " + latest), ending);
        } else {
            addOther(
                    TestCase.unlisted(RUNNER, "initialization"),
                    begun ? "while units were initialized" : "before it began",
                    ending);
            remaining()
                    .forEach(test -> settle(TestResult.of(
                            test,
                            new Problem(
                                    Problem.Kind.SKIPPED, "", "The test program did not get this far.", List.of()))));
        }
    }

    private void blameLeak(int number, Problem leak) {
        TestResult result = results.get(number);
        if (result == null) {
            others.add(TestResult.of(TestCase.unlisted(RUNNER, "leaks"), leak));
        } else {
            results.put(number, result.with(leak));
        }
    }

    private void addOther(TestCase step, String when, ProcessExit ending) throws IOException {
        others.add(TestResult.of(step, ending.asProblem(when, CapturedOutput.NO_TEST, lines))
                .withOutput(ending, CapturedOutput.NO_TEST));
    }

    private TestCase afterLatest() {
        return latest == null ? TestCase.unlisted(RUNNER, "OneTimeTearDown") : latest.beside("OneTimeTearDown");
    }

    private List<TestCase> waitingIn(int first, int last) {
        return first > last
                ? List.of()
                : List.copyOf(waiting.subMap(first, true, last, true).values());
    }

    private void settle(TestResult result) {
        waiting.remove(result.test().number());
        results.put(result.test().number(), result);
        // Leaks show only when the process ends.
        if (!leaks) {
            console.finished(result);
        }
    }

    /** Where the calls do not lead through the test's own file, the start of its method stands in. */
    private Problem located(Problem problem, TestCase test) {
        List<SourceLine> trace = new ArrayList<>(problem.trace());
        Optional.of(test.address())
                .filter(address -> address != 0)
                .flatMap(lines::lineAt)
                .filter(method -> trace.stream().noneMatch(call -> call.file().equals(method.file())))
                .ifPresent(trace::add);
        return new Problem(problem.kind(), problem.type(), problem.message(), trace);
    }
}

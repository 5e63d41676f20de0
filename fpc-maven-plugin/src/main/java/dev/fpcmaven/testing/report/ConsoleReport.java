package dev.fpcmaven.testing.report;

import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.testing.coverage.SourceLine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Surefire's lines on the console. What tests print is not among them. */
public final class ConsoleReport {
    private static final int LONGEST_MESSAGE = 4000;
    private static final int CALLS_SHOWN = 8;
    private final BuildLog log;
    private final Map<String, Set<TestCase>> unfinished = new HashMap<>();
    private final Map<String, List<TestResult>> finished = new HashMap<>();
    private final Set<String> announced = new HashSet<>();

    public ConsoleReport(BuildLog log) {
        this.log = log;
    }

    static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.3f", time.toMillis() / 1000.0);
    }

    static Duration timeOf(List<TestResult> results) {
        return results.stream().map(TestResult::time).reduce(Duration.ZERO, Duration::plus);
    }

    /** Also for tests that are run again, whose suites then start afresh. */
    public synchronized void expect(List<TestCase> tests) {
        tests.stream().map(TestCase::suite).forEach(suite -> {
            finished.remove(suite);
            announced.remove(suite);
        });
        tests.forEach(test -> unfinished
                .computeIfAbsent(test.suite(), suite -> new HashSet<>())
                .add(test));
    }

    public synchronized void started(TestCase test) {
        if (announced.add(test.suite())) {
            log.info("Running " + printable(test.suite()));
        }
    }

    /** Sums up a suite when this is its last test. A test that is told of again counts once. */
    public synchronized void finished(TestResult result) {
        String suite = result.test().suite();
        Set<TestCase> left = unfinished.get(suite);
        if (left == null || !left.remove(result.test())) {
            return;
        }
        List<TestResult> results = finished.computeIfAbsent(suite, key -> new ArrayList<>());
        results.add(result);
        if (left.isEmpty()) {
            Tally tally = Tally.of(results);
            say(
                    tally,
                    ", Time elapsed: " + seconds(timeOf(results)) + " s" + (tally.isGreen() ? "" : " <<< FAILURE!")
                            + " -- in " + printable(suite));
        }
    }

    public void summarize(List<TestResult> results) {
        log.info("");
        log.info("Results:");
        log.info("");
        list("Failures:", Problem.Kind.FAILURE, results);
        list("Errors:", Problem.Kind.ERROR, results);
        List<TestResult> flaky = results.stream().filter(TestResult::isFlaky).toList();
        if (flaky.isEmpty()) {
            say(Tally.of(results), "");
        } else {
            log.warn("Flakes:");
            flaky.forEach(result -> log.warn("  "
                    + printable(shortened(result.test() + " passed in run "
                            + (result.otherFailures().size() + 1) + ", after "
                            + result.otherFailures()
                                    .get(0)
                                    .problem()
                                    .orElseThrow()
                                    .headline()))));
            log.info("");
            Tally tally = Tally.of(results);
            Consumer<String> line = tally.isGreen() ? log::warn : log::error;
            line.accept(tally + ", Flakes: " + flaky.size());
        }
        log.info("");
    }

    private void list(String heading, Problem.Kind kind, List<TestResult> results) {
        List<TestResult> listed =
                results.stream().filter(result -> result.is(kind)).toList();
        if (listed.isEmpty()) {
            return;
        }
        log.error(heading);
        for (TestResult result : listed) {
            Problem problem = result.problem().orElseThrow();
            String text = result.test() + (problem.headline().isEmpty() ? "" : ": " + problem.headline());
            String indent = "  ";
            for (String line : shortened(text).lines().toList()) {
                log.error(indent + printable(line));
                indent = "      ";
            }
            List<SourceLine> trace = problem.trace();
            // The outermost call is the test's own.
            IntStream.range(0, trace.size())
                    .filter(i -> i < CALLS_SHOWN || i == trace.size() - 1)
                    .forEach(i -> log.error("    at " + trace.get(i)));
        }
        log.info("");
    }

    private void say(Tally tally, String rest) {
        if (!tally.isGreen()) {
            log.error(tally + rest);
        } else if (tally.skipped() > 0) {
            log.warn(tally + rest);
        } else {
            log.info(tally + rest);
        }
    }

    private static String shortened(String text) {
        return text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + " [...]" : text;
    }

    /** Without what would steer a terminal. */
    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\t]]", "\uFFFD");
    }
}

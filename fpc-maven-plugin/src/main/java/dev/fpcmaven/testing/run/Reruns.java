package dev.fpcmaven.testing.run;

import dev.fpcmaven.testing.report.TestCase;
import dev.fpcmaven.testing.report.TestResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Surefire's {@code rerunFailingTestsCount}: a test that fails and then passes is flaky, and does not fail the build. */
final class Reruns {
    /** Runs some tests again. */
    interface Run {
        List<TestResult> of(List<TestCase> tests) throws IOException;
    }

    private Reruns() {}

    /** Only tests that can be asked for are run again. Whatever else goes wrong in a rerun counts, as it would have at first. */
    static List<TestResult> of(List<TestResult> first, Set<TestCase> repeatable, int count, Run run)
            throws IOException {
        List<TestResult> results = new ArrayList<>(first);
        for (int round = 0; round < count; round++) {
            Map<TestCase, Integer> failing = new LinkedHashMap<>();
            for (int i = 0; i < results.size(); i++) {
                if (results.get(i).hasFailed()
                        && repeatable.contains(results.get(i).test())) {
                    failing.put(results.get(i).test(), i);
                }
            }
            if (failing.isEmpty()) {
                break;
            }
            for (TestResult again : run.of(List.copyOf(failing.keySet()))) {
                Integer place = failing.get(again.test());
                if (place != null) {
                    results.set(place, results.get(place).thenAgain(again));
                } else if (again.hasFailed()
                        && results.stream()
                                .noneMatch(known ->
                                        known.hasFailed() && known.test().equals(again.test()))) {
                    results.add(again);
                }
            }
        }
        return results;
    }
}

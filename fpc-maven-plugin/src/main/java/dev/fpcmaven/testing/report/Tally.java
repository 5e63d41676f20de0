package dev.fpcmaven.testing.report;

import java.util.Collection;

/** The counts of Surefire's summary. Those that were skipped are among those that were run. */
public record Tally(long run, long failures, long errors, long skipped) {
    public static Tally of(Collection<TestResult> results) {
        return new Tally(
                results.size(),
                count(results, Problem.Kind.FAILURE),
                count(results, Problem.Kind.ERROR),
                count(results, Problem.Kind.SKIPPED));
    }

    public boolean isGreen() {
        return failures + errors == 0;
    }

    private static long count(Collection<TestResult> results, Problem.Kind kind) {
        return results.stream().filter(result -> result.is(kind)).count();
    }

    @Override
    public String toString() {
        return "Tests run: " + run + ", Failures: " + failures + ", Errors: " + errors + ", Skipped: " + skipped;
    }
}

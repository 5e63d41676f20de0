package dev.fpcmaven.testing;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.testing.run.TestFilter;
import java.nio.file.Path;
import java.util.List;

/** What the results must be for the build to go on. */
public record Expectations(
        TestFilter filter,
        NamedTests search,
        boolean failIfNoSpecifiedTests,
        boolean failIfNoTests,
        boolean ignoreFailures) {
    /** For a module whose tests do not run. */
    public void excuse() {
        report(NamedTests.Outcome.EXCUSED);
    }

    private void report(NamedTests.Outcome outcome) {
        if (filter.isGiven() && search.areMissingAfter(outcome)) {
            throw new BuildException("No tests matching pattern \"" + filter
                    + "\" were executed! (Set -Dsurefire.failIfNoSpecifiedTests=false to ignore this error.)");
        }
    }

    /** Judges the runs of all targets together. */
    public void check(List<TestRun.Verdict> verdicts, Path reports, BuildLog log) {
        if (verdicts.stream().allMatch(verdict -> verdict.tally().run() == 0)) {
            report(failIfNoSpecifiedTests ? NamedTests.Outcome.MISSING : NamedTests.Outcome.EXCUSED);
            if (!verdicts.isEmpty() && !filter.isGiven() && failIfNoTests) {
                throw new BuildException("The test sources hold no FPCUnit test. Publish a method in a TTestCase class,"
                        + " name a program of your own in <testProgram>, or set -DfailIfNoTests=false.");
            }
            log.info("No tests to run.");
        } else {
            report(NamedTests.Outcome.FOUND);
        }
        if (verdicts.stream().anyMatch(verdict -> !verdict.tally().isGreen())) {
            String message = "There are test failures. See " + reports + " for each test's result and output.";
            if (!ignoreFailures) {
                throw new BuildException(message);
            }
            log.error(message);
        }
        for (TestRun.Verdict verdict : verdicts) {
            if (verdict.shortfall().isPresent()) {
                throw new BuildException(verdict.shortfall().get());
            }
        }
    }
}

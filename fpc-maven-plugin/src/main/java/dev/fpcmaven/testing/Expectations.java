package dev.fpcmaven.testing;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.testing.run.TestFilter;
import java.nio.file.Path;
import java.util.List;

/** What the results must be for the build to go on. */
public record Expectations(
        TestFilter filter, boolean failIfNoSpecifiedTests, boolean failIfNoTests, boolean ignoreFailures) {
    /** For a module without test sources, which is no fault unless some tests were asked for by name. */
    public void checkWithoutSources() {
        if (filter.isGiven() && failIfNoSpecifiedTests) {
            throw new BuildException("No tests matching pattern \"" + filter + "\" were executed! (Set"
                    + " -Dsurefire.failIfNoSpecifiedTests=false to ignore this error.)");
        }
    }

    /** Judges the runs of all targets together. */
    public void check(List<TestRun.Verdict> verdicts, Path reports, BuildLog log) {
        if (verdicts.stream().allMatch(verdict -> verdict.tally().run() == 0)) {
            checkWithoutSources();
            if (!verdicts.isEmpty() && !filter.isGiven() && failIfNoTests) {
                throw new BuildException("The test sources hold no FPCUnit test. Publish a method in a TTestCase class,"
                        + " name a program of your own in <testProgram>, or set -DfailIfNoTests=false.");
            }
            log.info("No tests to run.");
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

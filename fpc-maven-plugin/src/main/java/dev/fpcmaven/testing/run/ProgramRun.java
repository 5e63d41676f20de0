package dev.fpcmaven.testing.run;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.HeldFiles;
import dev.fpcmaven.testing.coverage.LineTable;
import dev.fpcmaven.testing.report.CapturedOutput;
import dev.fpcmaven.testing.report.ConsoleReport;
import dev.fpcmaven.testing.report.Problem;
import dev.fpcmaven.testing.report.ProcessExit;
import dev.fpcmaven.testing.report.TestCase;
import dev.fpcmaven.testing.report.TestResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Runs a project's own test program as one test, which passes if the program ends with exit code 0. */
public record ProgramRun(Launcher launcher, LineTable lines, RunOptions options, ConsoleReport console) {
    public List<TestResult> run(Path program, String name, Predicate<TestCase> wanted) throws IOException {
        TestCase test = TestCase.unlisted(name, "run");
        return wanted.test(test)
                ? Reruns.of(once(program, test), Set.of(test), options.reruns(), failed -> once(program, test))
                : List.of();
    }

    private List<TestResult> once(Path program, TestCase test) throws IOException {
        Path heapReport = program.resolveSibling(FileTrees.name(program) + ".heap");
        HeldFiles.delete(heapReport);
        console.expect(List.of(test));
        console.started(test);
        ProcessExit ending = launcher.run(launcher.prepare(), options.arguments(), event -> {});
        TestResult result = TestResult.passed(test).longerBy(ending.time()).withOutput(ending, CapturedOutput.NO_TEST);
        if (ending.debugged()) {
            result = result.with(new Problem(
                    Problem.Kind.SKIPPED, "", "It ran under a debugger, so its exit code is not known.", List.of()));
        } else if (!ending.isClean()) {
            result = result.with(ending.asProblem("in " + test.className(), CapturedOutput.NO_TEST, lines));
        } else if (options.leaks()) {
            for (Problem leak : Leaks.read(heapReport, lines).values()) {
                result = result.with(leak);
            }
        }
        console.finished(result);
        return List.of(result);
    }
}

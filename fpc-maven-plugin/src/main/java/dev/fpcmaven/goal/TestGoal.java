package dev.fpcmaven.goal;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.module.output.UnderTest;
import dev.fpcmaven.resources.Translations;
import dev.fpcmaven.testing.Expectations;
import dev.fpcmaven.testing.PassedOverTests;
import dev.fpcmaven.testing.TestFolders;
import dev.fpcmaven.testing.TestRun;
import dev.fpcmaven.testing.build.TestSources;
import dev.fpcmaven.testing.build.TestedModule;
import dev.fpcmaven.testing.run.RunOptions;
import dev.fpcmaven.toolchain.RunnerCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Builds and runs the module's tests on each of its targets.
 *
 * @param running false to compile them and no more
 * @param sources without resources, which are read only if there are tests
 * @param runner the command that runs another target's programs
 * @param execution the id of the goal's execution
 */
public record TestGoal(
        boolean running,
        TestSources sources,
        RunOptions options,
        Expectations expectations,
        Optional<String> runner,
        String execution)
        implements Goal {
    @Override
    public boolean appliesTo(Project project, BuildSession session, BuildLog log) throws IOException {
        Path buildDirectory = project.folders().buildDirectory();
        if (sources.settings().sourceDirectories().stream()
                                .map(project.inputs()::folder)
                                .filter(FileTrees::isFolder)
                                .count()
                        > 0
                || !sources.programs().isEmpty()
                || TestFolders.wereUsed(buildDirectory)) {
            return true;
        }
        if (running) {
            new PassedOverTests(project.folders().root(), sources, log).report(Target.ANY);
            expectations.check(List.of(), buildDirectory, log);
        }
        return false;
    }

    @Override
    public void run(ModuleBuild build) throws IOException {
        TestSources all = sources.with(
                build.module().companions().plus(sources.settings()),
                build.resources().forTests());
        if (running) {
            runTests(build, all);
            return;
        }
        for (TargetBuild target : build.targets()) {
            if (existFor(target, build.project().inputs()) && canRun(target)) {
                testRun(target, all, options, build.log()).compile();
            }
        }
        build.log().info("Tests are skipped.");
    }

    private void runTests(ModuleBuild build, TestSources all) throws IOException {
        List<TestRun.Verdict> verdicts = new ArrayList<>();
        boolean skipped = false;
        for (TargetBuild target : build.targets()) {
            folders(target).clearReports();
            new PassedOverTests(build.folders().root(), all, build.log()).report(target.target());
            if (!existFor(target, build.project().inputs())) {
                continue;
            }
            if (canRun(target)) {
                verdicts.add(testRun(
                                target,
                                all,
                                target.toolset().isCross() ? throughRunner(target, build.log()) : options,
                                build.log())
                        .run());
            } else {
                skipped = true;
                build.log()
                        .info(
                                "Tests for " + target.target() + " are skipped: its programs do not run here. To run"
                                        + " them, name a program that can in fpc.runner, or pass -Dfpc.runner=auto for wine or qemu.");
            }
        }
        if (!skipped || !verdicts.isEmpty()) {
            expectations.check(
                    verdicts, folders(build.targets().get(0)).reports().folder(), build.log());
        } else {
            expectations.excuse();
        }
    }

    private boolean existFor(TargetBuild target, InputRecord inputs) throws IOException {
        return !sources.programs().isEmpty()
                || !sources.namesFor(target.module().folders().root(), target.target(), inputs)
                        .isEmpty();
    }

    private boolean canRun(TargetBuild target) {
        return !target.toolset().isCross()
                || runner.filter(text -> RunnerCommand.covers(text, target.toolset()))
                        .isPresent();
    }

    private RunOptions throughRunner(TargetBuild target, BuildLog log) {
        if (options.isDebugging()) {
            throw new BuildException("fpc.debugger is for this machine's programs, and the tests are for "
                    + target.target() + ". Make a debugger for that target part of fpc.runner instead.");
        }
        if (options.coverage().isPresent()) {
            log.warn("Coverage is not measured for " + target.target()
                    + ": valgrind runs only this machine's programs.");
        }
        return options.through(RunnerCommand.parse(
                runner.orElseThrow(),
                target.toolset(),
                target.module().folders().root()));
    }

    private TestRun testRun(TargetBuild target, TestSources all, RunOptions how, BuildLog log) throws IOException {
        TestedModule tested = new UnderTest(how).of(target);
        return new TestRun(
                tested,
                all.expanded(target.module().folders().root(), target.target())
                        .with(
                                all.settings(),
                                Translations.over(
                                        new TreeMap<>(all.resources()),
                                        tested.dependencies().resources())),
                how,
                folders(target),
                log);
    }

    private TestFolders folders(TargetBuild target) {
        return TestFolders.of(target.module().folders().buildDirectory(), target.toolset(), execution);
    }
}

package dev.fpcmaven.maven;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.testing.Expectations;
import dev.fpcmaven.testing.TestFolders;
import dev.fpcmaven.testing.TestRun;
import dev.fpcmaven.testing.build.TestSources;
import dev.fpcmaven.testing.build.TestedModule;
import dev.fpcmaven.testing.run.RunOptions;
import dev.fpcmaven.toolchain.RunnerCommand;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A module's tests on each of its targets.
 *
 * @param runner the command that runs another target's programs
 * @param execution the id of the goal's execution
 */
public record ModuleTests(PascalModule module, TestSources sources, Optional<String> runner, String execution) {
    public void compile(RunOptions options) throws IOException {
        for (Toolset toolset : module.toolsets()) {
            if (existFor(toolset) && canRun(toolset)) {
                testRun(toolset, options).compile();
            }
        }
        module.log().info("Tests are skipped.");
    }

    public void run(RunOptions options, Expectations expectations) throws IOException {
        List<TestRun.Verdict> verdicts = new ArrayList<>();
        boolean skipped = false;
        for (Toolset toolset : module.toolsets()) {
            folders(toolset).clearReports();
            if (!existFor(toolset)) {
                continue;
            }
            if (canRun(toolset)) {
                verdicts.add(testRun(toolset, toolset.isCross() ? forCross(toolset.target(), options) : options)
                        .run());
            } else {
                skipped = true;
                module.log()
                        .info("Tests for " + toolset.target() + " are skipped: its programs do not run here. To run"
                                + " them, name a program that can in fpc.runner, such as -Dfpc.runner=wine.");
            }
        }
        if (!skipped || !verdicts.isEmpty()) {
            expectations.check(
                    verdicts, folders(module.toolsets().get(0)).reports().folder(), module.log());
        }
    }

    private boolean existFor(Toolset toolset) throws IOException {
        return sources.program().isPresent()
                || !sources.namesFor(module.spec().root(), toolset.target()).isEmpty();
    }

    private boolean canRun(Toolset toolset) {
        return !toolset.isCross() || runner.isPresent();
    }

    private RunOptions forCross(Target target, RunOptions options) {
        if (options.coverage().isPresent()) {
            module.log()
                    .warn("Coverage is not measured for " + target + ": valgrind runs only this machine's programs.");
        }
        return options.through(
                RunnerCommand.parse(runner.orElseThrow(), target, module.spec().root()));
    }

    private TestRun testRun(Toolset toolset, RunOptions options) throws IOException {
        TestedModule tested = new TestedModule(
                module.project().getArtifactId(),
                module.spec(),
                toolset,
                module.compiled(toolset),
                module.testDependencies(toolset),
                (spec, product, upstream, layout) -> module.build(
                        spec, product, toolset, upstream, layout, module.log().about("Tests")));
        return new TestRun(tested, sources, options, folders(toolset), module.log());
    }

    private TestFolders folders(Toolset toolset) {
        return TestFolders.of(module.buildDirectory(), toolset, execution);
    }
}

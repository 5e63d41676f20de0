package dev.fpcmaven.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.Planner;
import dev.fpcmaven.source.scan.Discoveries;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How work is cut into processes, and how many of those run at once. */
class BatchesTest {
    @TempDir
    Path folder;

    @Test
    void workIsSplitWhereLoadingIsCheapAndNotWhereItIsDear() throws IOException {
        assertThat(batchesOfEightUnitsThatUse("SysUtils")).hasSize(2);
        assertThat(batchesOfEightUnitsThatUse("Generics.Collections")).hasSize(1);
    }

    @Test
    void aProcessWaitsForMemoryButOneMayAlwaysRun() throws Exception {
        ProcessBudget budget = new ProcessBudget(8, Optional.of(1000));
        budget.acquire(0, 5000L << 20);
        Thread second = new Thread(() -> TestModule.unchecked(() -> {
            budget.acquire(0, 600L << 20);
            return budget;
        }));
        second.start();
        while (second.isAlive() && second.getState() != Thread.State.WAITING) {
            Thread.onSpinWait();
        }
        assertThat(second.isAlive()).as("the second still waits").isTrue();

        budget.release(5000L << 20);
        second.join();
        budget.acquire(0, 400L << 20);
    }

    @Test
    void aLimitThatNothingCouldRunInIsRefused() {
        assertThatThrownBy(() -> new ProcessBudget(1, Optional.of(0))).hasMessageContaining("fpc.memory is 0");
    }

    private List<Batch> batchesOfEightUnitsThatUse(String unit) throws IOException {
        TestModule module = new TestModule(folder);
        for (int i = 0; i < 8; i++) {
            module.unit("u" + i, unit, "''" + " + ParamStr(0)".repeat(3_850));
        }
        BuildContext context = BuildContext.of(module.request(), TestModule.INSTALLATIONS, module.log);
        Plan plan =
                new Planner(context, SourceTree.of(module.spec(), context.target()), false, Discoveries.NONE).plan();
        return BatchPlanner.of(plan.graph().cycles().stream()
                .filter(cycle -> !cycle.members().isEmpty())
                .toList());
    }
}

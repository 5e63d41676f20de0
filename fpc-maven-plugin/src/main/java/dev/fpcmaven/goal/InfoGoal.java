package dev.fpcmaven.goal;

import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import java.io.IOException;

/** Shows how the module is built for each target. */
public record InfoGoal() implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        for (TargetBuild target : build.targets()) {
            BuildReport.of(target).forEach(build.log()::info);
        }
    }
}

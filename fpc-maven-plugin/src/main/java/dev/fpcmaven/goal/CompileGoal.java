package dev.fpcmaven.goal;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import java.io.IOException;

/** Compiles the module for each target, and puts its resources beside its programs. */
public record CompileGoal() implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        for (TargetBuild target : build.targets()) {
            BuildResult result = target.compile();
            if (target.spec().options().dryRun()) {
                continue;
            }
            if (!result.binaries().isEmpty()) {
                target.provideResources(result);
                if (!target.toolset().isCross()) {
                    build.project().dependents().announce(target.layout().binaries());
                }
            }
            if (result.units().isEmpty() && result.binaries().isEmpty()) {
                build.log()
                        .warn("No Pascal units for " + target.target() + " in "
                                + build.module()
                                        .spec()
                                        .settingsFor(target.target())
                                        .sourceDirectories());
            } else if (result.work().isEmpty()) {
                build.log().info("Nothing to compile for " + target.target() + ": all is up to date");
            }
        }
    }

    @Override
    public boolean supportsDryRun() {
        return true;
    }
}

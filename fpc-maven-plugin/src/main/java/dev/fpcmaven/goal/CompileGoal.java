package dev.fpcmaven.goal;

import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.TargetBuilder;
import java.io.IOException;

/** Compiles the module for each target, and puts its resources beside its programs. */
public record CompileGoal() implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        for (TargetBuilder target : builder.targets()) {
            BuildResult result = target.compile();
            if (target.spec().options().dryRun()) {
                continue;
            }
            if (!result.binaries().isEmpty()) {
                target.provideResources(result);
                if (!target.toolset().isCross()) {
                    builder.project().dependents().announce(target.layout().binaries());
                }
            }
            if (result.units().isEmpty() && result.binaries().isEmpty()) {
                builder.log()
                        .warn("No Pascal units for " + target.target() + " in "
                                + builder.module()
                                        .spec()
                                        .settingsFor(target.target())
                                        .sourceDirectories());
            } else if (result.work().isEmpty()) {
                builder.log().info("Nothing to compile for " + target.target() + ": all is up to date");
            }
        }
    }

    @Override
    public boolean supportsDryRun() {
        return true;
    }
}

package dev.fpcmaven.goal;

import dev.fpcmaven.module.build.ModuleBuild;
import java.io.IOException;

/** Installs the module under a prefix. */
public record StageGoal(Staging staging, PrefixChoice prefix) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        staging.stage(build, build.targets(), prefix);
    }
}

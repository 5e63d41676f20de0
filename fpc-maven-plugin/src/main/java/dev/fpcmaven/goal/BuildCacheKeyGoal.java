package dev.fpcmaven.goal;

import dev.fpcmaven.maven.buildcache.CachedProject;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.output.ModuleInputs;
import java.io.IOException;

/** Gives the Maven Build Cache Extension a digest of all that the module is built from. */
public record BuildCacheKeyGoal(CachedProject cached) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        if (!build.module().targets().get(0).options().force()) {
            cached.enable(ModuleInputs.of(build).digest(build.folders()));
        }
    }
}

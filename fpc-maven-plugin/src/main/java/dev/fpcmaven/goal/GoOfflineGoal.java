package dev.fpcmaven.goal;

import dev.fpcmaven.maven.repository.PlatformArchives;
import dev.fpcmaven.module.build.ModuleBuild;
import java.io.IOException;

/** Fetches what a build would fetch by itself, beyond what Maven knows of. */
public record GoOfflineGoal(PlatformArchives archives) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        archives.fetchAll(
                build.targets().stream().map(target -> target.spec().toolset()).toList(), build.log());
    }

    @Override
    public boolean generatesFirst() {
        return false;
    }
}

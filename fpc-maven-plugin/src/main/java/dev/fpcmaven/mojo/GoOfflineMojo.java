package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.GoOfflineGoal;
import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.plugins.annotations.Mojo;

/** Fetches the dependencies' archives for each target, and the programs that the build runs, so that it can then run offline. */
@Mojo(name = "go-offline", threadSafe = true)
public final class GoOfflineMojo extends ModuleMojo {
    @Override
    Goal goal(MavenModule module) {
        return new GoOfflineGoal(module.platformArchives());
    }
}

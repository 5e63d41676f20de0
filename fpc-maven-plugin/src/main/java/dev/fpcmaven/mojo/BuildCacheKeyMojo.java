package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.BuildCacheKeyGoal;
import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.maven.buildcache.CachedProject;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.plugins.annotations.Mojo;

/** Not for the command line. Adds a module's Pascal inputs to the key of the Maven Build Cache Extension. */
@Mojo(name = "build-cache-key", threadSafe = true)
public final class BuildCacheKeyMojo extends ModuleMojo {
    @Override
    Goal goal(MavenModule module) {
        return new BuildCacheKeyGoal(new CachedProject(module.maven().session(), module.mavenProject()));
    }
}

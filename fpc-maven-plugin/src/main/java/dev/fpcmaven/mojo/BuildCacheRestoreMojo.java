package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.BuildCacheRestoreGoal;
import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.maven.buildcache.CachedProject;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.plugins.annotations.Mojo;

/** Not for the command line. Unpacks the programs of a module that the Maven Build Cache Extension has restored. */
@Mojo(name = "build-cache-restore", threadSafe = true)
public final class BuildCacheRestoreMojo extends ModuleMojo {
    @Override
    Goal goal(MavenModule module) {
        return new BuildCacheRestoreGoal(new CachedProject(module.maven().session(), module.mavenProject()));
    }
}

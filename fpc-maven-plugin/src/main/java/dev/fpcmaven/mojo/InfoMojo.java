package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.InfoGoal;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Shows the compiler, its options and the folders for each target, and where each unit comes from. */
@Mojo(name = "info", requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class InfoMojo extends ModuleMojo {
    @Override
    Goal goal(MavenModule module) {
        return new InfoGoal();
    }
}

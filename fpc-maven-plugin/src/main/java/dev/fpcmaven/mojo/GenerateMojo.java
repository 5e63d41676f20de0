package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.GenerateGoal;
import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Fills in the templates of src/main/pascal-templates, and runs plex and pyacc on the .l and .y files among the sources.
 * What comes out is in target/generated-sources/fpc, and is compiled with the rest.
 */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class GenerateMojo extends ModuleMojo {
    @Override
    Goal goal(MavenModule module) {
        return new GenerateGoal();
    }
}

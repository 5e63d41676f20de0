package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.GenerateGoal;
import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Fills in the templates of src/main/pascal-templates, and runs plex and pyacc on the .l and .y files among the sources.
 * It also makes a program's .res file and the .lrs files of forms. What comes out is in target/generated-sources/fpc, and is compiled with the rest.
 */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class GenerateMojo extends ModuleMojo {
    /**
     * The name of a unit to generate that uses all the others in units, as Lazarus does for a package.
     *
     * <pre>{@code
     * <packageUnit>shop_package</packageUnit>
     * }</pre>
     */
    @Parameter
    @SuppressWarnings("UnusedVariable") // Any goal may be the first to generate, so it is read from the POM.
    private String packageUnit;

    /** Let sources include the <code>.inc</code> files among the module's resources, as they are after filtering. */
    @Parameter(defaultValue = "false")
    @SuppressWarnings("UnusedVariable") // As above.
    private boolean includeResources;

    @Override
    Goal goal(MavenModule module) {
        return new GenerateGoal();
    }
}

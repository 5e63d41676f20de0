package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.LazarusGoal;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Writes a Lazarus project for each program, or a package for a library, with the module's settings and its resolved
 * dependencies. Run it again when those change.
 */
@Mojo(name = "lazarus", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class LazarusMojo extends ModuleMojo {
    /** Where the files go, and with them the IDE's output and its copies of the dependencies. */
    @Parameter(property = "fpc.lazarusOutput", defaultValue = "${project.build.directory}/lazarus")
    private String lazarusOutput;

    /** Replace files that have been changed since they were written. */
    @Parameter(property = "fpc.overwrite", defaultValue = "false")
    private boolean overwrite;

    @Override
    Goal goal(MavenModule module) {
        return new LazarusGoal(module.folders().resolve(lazarusOutput), overwrite);
    }
}

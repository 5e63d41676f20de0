package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.LazarusGoal;
import dev.fpcmaven.lazarus.ide.LazarusWorkspace;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes a Lazarus project for each program and for the tests, or a package for a library, beside the sources. Commit
 * them. They take the POM's settings and dependencies from the folder <code>.fpc-ide</code>, so run the goal again when the
 * POM changes. It keeps what the IDE has added, and reports what of that Maven does not see. */
@Mojo(name = "lazarus", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class LazarusMojo extends ModuleMojo {
    /** Where a generated copy of each project or package goes, for scripts that run lazbuild. */
    @Parameter(property = "fpc.lazarusOutput", defaultValue = "${project.build.directory}/lazarus")
    private String lazarusOutput;

    /** Replace such a copy even if it has been changed, and a program's <code>.res</code> file even if the goal did not write it. */
    @Parameter(property = "fpc.overwrite", defaultValue = "false")
    private boolean overwrite;

    /** Fail if a project or package has settings that Maven does not see, and write nothing beside the sources. */
    @Parameter(property = "fpc.lazarusCheck", defaultValue = "false")
    private boolean lazarusCheck;

    @Override
    Goal goal(MavenModule module) {
        return new LazarusGoal(
                new LazarusWorkspace.Request(module.folders().resolve(lazarusOutput), overwrite, lazarusCheck),
                module.usualTests(),
                module.usualTestFolder());
    }
}

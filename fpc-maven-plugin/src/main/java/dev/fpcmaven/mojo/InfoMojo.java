package dev.fpcmaven.mojo;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.InfoGoal;
import dev.fpcmaven.maven.project.MavenModule;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Shows the compiler, its options and the folders for each target, and where each unit comes from. It can also describe the modules to an editor. */
@Mojo(name = "info", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class InfoMojo extends ModuleMojo {
    /** A file to write, with the compiler, defines, source folders and outputs of each module of the run. Its path starts from the folder that Maven runs in. */
    @Parameter(property = "fpc.json")
    private String json;

    /** Write a workspace file for VS Code into the folder <code>.fpc-ide</code>. */
    @Parameter(property = "fpc.vscode", defaultValue = "false")
    private boolean vscode;

    @Override
    Goal goal(MavenModule module) {
        Path top = Path.of(module.maven().session().getExecutionRootDirectory())
                .toAbsolutePath()
                .normalize();
        return new InfoGoal(given(json).map(top::resolve), Optional.of(top).filter(any -> vscode), module.usualTests());
    }
}

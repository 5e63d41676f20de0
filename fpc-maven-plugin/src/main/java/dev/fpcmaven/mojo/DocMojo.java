package dev.fpcmaven.mojo;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.goal.DocGoal;
import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.maven.project.MavenModule;
import java.util.Optional;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes the HTML documentation of the module's units to target/apidocs, and attaches it with the classifier docs. */
@Mojo(
        name = "doc",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class DocMojo extends ModuleMojo {
    /** fpdoc, which reads description files, or pasdoc, which reads comments. The default is fpdoc if there are any such files. */
    @Parameter(property = "fpc.docTool")
    private String docTool;

    /** The folder with fpdoc's description files. */
    @Parameter(defaultValue = "src/doc")
    private String descriptionDirectory;

    /** Attach the pages as a jar with the classifier javadoc, as Maven Central asks, and not as a zip. */
    @Parameter(property = "fpc.javadocJar", defaultValue = "false")
    private boolean javadocJar;

    @Override
    Goal goal(MavenModule module) {
        return new DocGoal(
                given(docTool),
                module.folders().resolve(descriptionDirectory),
                javadocJar ? Optional.of(module.jars(null)) : Optional.empty());
    }
}

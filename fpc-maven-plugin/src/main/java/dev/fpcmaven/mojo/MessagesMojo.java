package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.MessagesGoal;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes the resource strings to target/po/ARTIFACT.pot, from which translators make the .po files of src/main/po. */
@Mojo(
        name = "messages",
        defaultPhase = LifecyclePhase.PROCESS_CLASSES,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class MessagesMojo extends ModuleMojo {
    /** Whether the catalogue of a program or shared library also has the strings of its dependencies. */
    @Parameter(property = "fpc.dependencyMessages", defaultValue = "true")
    private boolean dependencyMessages;

    @Override
    Goal goal(MavenModule module) {
        return new MessagesGoal(dependencyMessages);
    }
}

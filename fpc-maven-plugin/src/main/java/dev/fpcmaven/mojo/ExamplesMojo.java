package dev.fpcmaven.mojo;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.goal.ExamplesGoal;
import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.maven.project.MavenModule;
import dev.fpcmaven.module.output.Examples;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Compiles the example programs against the module, into target/examples. They are no part of its artifacts. */
@Mojo(
        name = "examples",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class ExamplesMojo extends ModuleMojo {
    /** The folder with the examples. */
    @Parameter(defaultValue = Examples.DEFAULT_FOLDER)
    private String examplesDirectory;

    /**
     * Examples to leave out, as Ant patterns from their folder.
     *
     * <pre>{@code
     * <exampleExcludes>
     *   <exclude>needs-database</exclude>
     * </exampleExcludes>
     * }</pre>
     */
    @Parameter
    private List<String> exampleExcludes = List.of();

    /** Leave the examples out. */
    @Parameter(property = "fpc.skipExamples", defaultValue = "false")
    private boolean skipExamples;

    @Override
    Goal goal(MavenModule module) {
        return new ExamplesGoal(
                new Examples(module.folders().resolve(examplesDirectory), given(exampleExcludes)), skipExamples);
    }
}

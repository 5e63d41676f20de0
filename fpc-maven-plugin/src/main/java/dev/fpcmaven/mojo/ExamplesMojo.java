package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.maven.Examples;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.reactor.Reactor;
import java.io.File;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;

/** Compiles the example programs against the module, into target/examples. They are no part of its artifacts. */
@Mojo(
        name = "examples",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class ExamplesMojo extends ModuleMojo {
    /** The folder with the examples. */
    @Parameter(defaultValue = Examples.DEFAULT_FOLDER)
    private String examplesDirectory;

    /** Examples to leave out, as Ant patterns from their folder. */
    @Parameter
    private List<String> exampleExcludes = List.of();

    /** Leave the examples out. */
    @Parameter(property = "fpc.skipExamples", defaultValue = "false")
    private boolean skipExamples;

    @Override
    void execute(PascalModule module) throws IOException {
        if (!hasExamples(module.project())) {
            new Reactor(module).serveDependents();
            return;
        }
        Examples examples = new Examples(
                module,
                module.folders()
                        .existing("examplesDirectory", List.of(examplesDirectory))
                        .get(0),
                exampleExcludes);
        for (Toolset toolset : module.toolsets()) {
            BuildResult built = examples.build(toolset);
            getLog().info(Text.count(built.binaries().size(), "example") + " for " + toolset.target()
                    + (built.work().isEmpty() ? ": all is up to date" : " built"));
        }
    }

    @Override
    boolean appliesTo(MavenProject candidate) {
        // No file means that the goal was named alone, and other modules may be waiting for this one.
        return !skipExamples
                && (hasExamples(candidate) || candidate.getArtifact().getFile() == null);
    }

    private boolean hasExamples(MavenProject candidate) {
        return !examplesDirectory.equals(Examples.DEFAULT_FOLDER)
                || new File(candidate.getBasedir(), examplesDirectory).isDirectory();
    }
}

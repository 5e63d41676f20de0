package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.project.MavenProject;

/** A module's place among the other modules of a Maven run. */
public record Reactor(PascalModule module) {
    public boolean hasDependents() {
        return !dependents().isEmpty();
    }

    /** Whether a program of this run depends on the module. */
    public boolean servesProgram() {
        return dependents().stream()
                .anyMatch(other -> Packaging.PROGRAM.toString().equals(other.getPackaging()));
    }

    /** Compiles the module if others need it, for a goal that would not otherwise. Maven could not resolve it for them. */
    public void serveDependents() throws IOException {
        for (Toolset toolset : hasDependents() ? module.toolsets() : List.<Toolset>of()) {
            module.compiled(toolset);
        }
    }

    /** Tells the modules that depend on this one where its programs are, as {@code fpc.bin.<artifactId>}. */
    public void announce(Path binaries) {
        for (MavenProject other : dependents()) {
            synchronized (other) {
                other.getProperties()
                        .setProperty("fpc.bin." + module.coordinates().artifactId(), binaries.toString());
            }
        }
    }

    private List<MavenProject> dependents() {
        return module.session().getProjectDependencyGraph().getDownstreamProjects(module.project(), true);
    }
}

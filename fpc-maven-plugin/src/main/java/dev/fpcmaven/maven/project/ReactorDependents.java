package dev.fpcmaven.maven.project;

import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.module.Dependents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/**
 * The projects of the reactor that depend on one.
 *
 * @param execution the goal that is running
 */
public record ReactorDependents(MavenSession session, MavenProject project, MojoExecution execution)
        implements Dependents {
    @Override
    public boolean exist() {
        return !all().isEmpty();
    }

    @Override
    public boolean includeProgram() {
        return all().stream().anyMatch(Projects::isProgram);
    }

    @Override
    public boolean areWaiting() {
        return project.getArtifact().getFile() == null
                && execution.getMojoDescriptor().getDependencyResolutionRequired() != null
                && exist();
    }

    @Override
    public void offer() throws IOException {
        // Maven resolves a sibling only if its artifact has a file. Any folder will do.
        if (project.getArtifact().getFile() == null) {
            project.getArtifact()
                    .setFile(Files.createDirectories(
                                    Projects.foldersOf(project).buildDirectory().resolve("units"))
                            .toFile());
        }
    }

    @Override
    public void announce(Path binaries) {
        for (MavenProject other : all()) {
            synchronized (other) {
                other.getProperties().setProperty("fpc.bin." + project.getArtifactId(), binaries.toString());
            }
        }
    }

    private List<MavenProject> all() {
        return session.getProjectDependencyGraph().getDownstreamProjects(project, true);
    }
}

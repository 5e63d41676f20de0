package dev.fpcmaven.maven.repository;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.toolchain.pinned.CompilerArchive;
import java.io.IOException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/** Fetches a pinned compiler. Only the project's own repositories are asked, and never one that a dependency names. */
public record CompilerDownload(MavenSession session, MavenProject project, RepositorySystem repositories) {
    public CompilerArchive fetch(Coordinates compiler) throws IOException {
        Target host = CompilerArchive.thisMachine();
        try {
            ArtifactRequest request =
                    new ArtifactRequest(artifactOf(compiler, host), project.getRemoteProjectRepositories(), null);
            return CompilerArchive.open(
                    repositories
                            .resolveArtifact(session.getRepositorySession(), request)
                            .getArtifact()
                            .getFile()
                            .toPath(),
                    compiler);
        } catch (ArtifactResolutionException e) {
            throw new BuildException(
                    "The compiler " + compiler + " for " + host + " could not be fetched. " + e.getMessage()
                            + "\nEach kind of machine needs an archive of its own, which the goal publish-compiler makes there.",
                    e);
        }
    }

    static Artifact artifactOf(Coordinates compiler, Target host) {
        return new DefaultArtifact(
                compiler.groupId(), compiler.artifactId(), host.toString(), "zip", compiler.version());
    }
}

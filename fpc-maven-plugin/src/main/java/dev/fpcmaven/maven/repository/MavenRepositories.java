package dev.fpcmaven.maven.repository;

import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.importing.read.Repositories;
import dev.fpcmaven.model.Coordinates;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.eclipse.aether.resolution.VersionRangeRequest;
import org.eclipse.aether.resolution.VersionRangeResolutionException;

/** The artifacts of one group, in the local repository and in those that Maven has for this run. */
public record MavenRepositories(MavenSession session, RepositorySystem system, String groupId) implements Repositories {
    @Override
    public Optional<String> newest(String artifactId, boolean remoteToo) {
        try {
            return system
                    .resolveVersionRange(
                            session.getRepositorySession(),
                            new VersionRangeRequest(
                                    new DefaultArtifact(groupId, artifactId, "jar", "[0,)"),
                                    remoteToo ? remote() : List.of(),
                                    null))
                    .getVersions()
                    .stream()
                    .map(Object::toString)
                    // They ascend, and any release is better than a snapshot.
                    .reduce((best, next) -> next.endsWith("SNAPSHOT") && !best.endsWith("SNAPSHOT") ? best : next);
        } catch (VersionRangeResolutionException e) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<List<Dependency.Packed>> resolve(Coordinates artifact) {
        CollectRequest graph = new CollectRequest(
                List.of(new org.eclipse.aether.graph.Dependency(
                        new DefaultArtifact(artifact.groupId(), artifact.artifactId(), "jar", artifact.version()),
                        "compile")),
                List.of(),
                remote());
        try {
            return Optional.of(system
                    .resolveDependencies(session.getRepositorySession(), new DependencyRequest(graph, null))
                    .getArtifactResults()
                    .stream()
                    .map(result -> packed(result.getArtifact()))
                    .toList());
        } catch (DependencyResolutionException e) {
            return Optional.empty();
        }
    }

    private Dependency.Packed packed(org.eclipse.aether.artifact.Artifact jar) {
        return new Dependency.Packed(
                new Coordinates(jar.getGroupId(), jar.getArtifactId(), jar.getBaseVersion()),
                List.of(),
                Scope.COMPILE,
                jar.getFile().toPath(),
                new Dependency.Attachments() {
                    @Override
                    public Optional<Path> zip(String classifier) {
                        try {
                            return Optional.of(system.resolveArtifact(
                                            session.getRepositorySession(),
                                            new ArtifactRequest(
                                                    new DefaultArtifact(
                                                            jar.getGroupId(),
                                                            jar.getArtifactId(),
                                                            classifier,
                                                            "zip",
                                                            jar.getVersion()),
                                                    remote(),
                                                    null))
                                    .getArtifact()
                                    .getFile()
                                    .toPath());
                        } catch (ArtifactResolutionException e) {
                            return Optional.empty();
                        }
                    }

                    @Override
                    public List<String> existing(List<String> likely) {
                        return List.of();
                    }
                });
    }

    private List<RemoteRepository> remote() {
        return session.getTopLevelProject().getRemoteProjectRepositories();
    }
}

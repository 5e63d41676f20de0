package dev.fpcmaven.maven.repository;

import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.collection.DependencyCollectionContext;
import org.eclipse.aether.collection.DependencyTraverser;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.transfer.ArtifactNotFoundException;

/** Asks Maven's resolver about a project's dependencies, where what Maven hands a goal is not enough. */
public final class DependencyGraph {
    private final MavenSession session;
    private final MavenProject project;
    private final RepositorySystem repositories;
    private final ProjectDependenciesResolver resolver;
    private final Map<String, List<RemoteRepository>> places = new HashMap<>();

    public DependencyGraph(
            MavenSession session,
            MavenProject project,
            RepositorySystem repositories,
            ProjectDependenciesResolver resolver) {
        this.session = session;
        this.project = project;
        this.repositories = repositories;
        this.resolver = resolver;
    }

    MavenSession session() {
        return session;
    }

    MavenProject project() {
        return project;
    }

    /** The wanted dependencies with their files, as they would be if some artifacts had no dependencies of their own. */
    Collection<Artifact> resolve(Predicate<org.eclipse.aether.graph.Dependency> wanted, Set<String> leaves) {
        Set<Artifact> artifacts = new LinkedHashSet<>();
        RepositoryUtils.toArtifacts(
                artifacts,
                collect(wanted, leaves).getChildren(),
                List.of(project.getArtifact().getId()),
                null);
        artifacts.removeIf(artifact -> artifact.getFile() == null);
        return artifacts;
    }

    /** Where Maven looks for an artifact: the project's repositories, and those of the POMs that lead to it. */
    synchronized List<RemoteRepository> repositoriesOf(Artifact artifact) {
        if (places.isEmpty()) {
            notePlaces(collect(any -> false, Set.of()));
        }
        return places.getOrDefault(keyOf(artifact), project.getRemoteProjectRepositories());
    }

    /** One file, or empty if it is in none of the repositories or they are out of reach because Maven is offline. */
    Optional<ArtifactResult> fetch(org.eclipse.aether.artifact.Artifact artifact, List<RemoteRepository> from) {
        try {
            return Optional.of(repositories.resolveArtifact(
                    session.getRepositorySession(), new ArtifactRequest(artifact, from, null)));
        } catch (ArtifactResolutionException e) {
            if (e.getResult().getExceptions().stream().allMatch(ArtifactNotFoundException.class::isInstance)) {
                return Optional.empty();
            }
            throw new BuildException(String.valueOf(e.getMessage()), e);
        }
    }

    /** The module of this run that has these coordinates. */
    Optional<MavenProject> sibling(Coordinates coordinates) {
        return session.getProjects().stream()
                .filter(other -> Projects.coordinatesOf(other).equals(coordinates))
                .findFirst();
    }

    static Coordinates coordinatesOf(Artifact artifact) {
        return new Coordinates(artifact.getGroupId(), artifact.getArtifactId(), artifact.getBaseVersion());
    }

    static String keyOf(Artifact artifact) {
        return artifact.getGroupId() + ":" + artifact.getArtifactId();
    }

    private static String keyOf(org.eclipse.aether.artifact.Artifact artifact) {
        return artifact.getGroupId() + ":" + artifact.getArtifactId();
    }

    private void notePlaces(DependencyNode node) {
        for (DependencyNode child : node.getChildren()) {
            places.putIfAbsent(keyOf(child.getArtifact()), child.getRepositories());
            notePlaces(child);
        }
    }

    private DependencyNode collect(Predicate<org.eclipse.aether.graph.Dependency> wanted, Set<String> leaves) {
        RepositorySystemSession usual = session.getRepositorySession();
        RepositorySystemSession pruning = leaves.isEmpty()
                ? usual
                : new DefaultRepositorySystemSession(usual)
                        .setDependencyTraverser(
                                new Pruning(Optional.ofNullable(usual.getDependencyTraverser()), leaves));
        try {
            return resolver.resolve(new DefaultDependencyResolutionRequest(project, pruning)
                            .setResolutionFilter((node, parents) ->
                                    node.getDependency() != null && wanted.test(node.getDependency())))
                    .getDependencyGraph();
        } catch (DependencyResolutionException e) {
            throw new BuildException(String.valueOf(e.getMessage()), e);
        }
    }

    private record Pruning(Optional<DependencyTraverser> usual, Set<String> leaves) implements DependencyTraverser {
        @Override
        public boolean traverseDependency(org.eclipse.aether.graph.Dependency dependency) {
            return !leaves.contains(keyOf(dependency.getArtifact()))
                    && usual.map(traverser -> traverser.traverseDependency(dependency))
                            .orElse(true);
        }

        @Override
        public DependencyTraverser deriveChildTraverser(DependencyCollectionContext context) {
            return new Pruning(usual.map(traverser -> traverser.deriveChildTraverser(context)), leaves);
        }
    }
}

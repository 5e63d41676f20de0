package dev.fpcmaven.maven.repository;

import dev.fpcmaven.dependency.Dependency;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.model.BuildException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.transfer.ArtifactNotFoundException;

/**
 * Fetches a dependency's zips through Maven's resolver.
 *
 * @param sibling its project, if it is in the reactor. Asked for a sibling's zip, the resolver may give an old installed one
 */
record ResolvedAttachments(
        MavenSession session,
        MavenProject project,
        RepositorySystem repositories,
        Artifact jar,
        Optional<MavenProject> sibling)
        implements Dependency.Attachments {

    @Override
    public Optional<Path> zip(String classifier) {
        if (sibling.isPresent()) {
            return Projects.attachedZip(sibling.get(), classifier);
        }
        // By the base version: a snapshot's zip for another platform has a timestamp of its own.
        DefaultArtifact zip =
                new DefaultArtifact(jar.getGroupId(), jar.getArtifactId(), classifier, "zip", jar.getBaseVersion());
        try {
            ArtifactRequest request = new ArtifactRequest(zip, project.getRemoteProjectRepositories(), null);
            return Optional.of(repositories
                    .resolveArtifact(session.getRepositorySession(), request)
                    .getArtifact()
                    .getFile()
                    .toPath());
        } catch (ArtifactResolutionException e) {
            if (e.getResult().getExceptions().stream().allMatch(ArtifactNotFoundException.class::isInstance)) {
                return Optional.empty();
            }
            throw new BuildException(String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public List<String> existing(List<String> likely) {
        Set<String> found = new TreeSet<>();
        try {
            likely.stream().filter(classifier -> zip(classifier).isPresent()).forEach(found::add);
        } catch (BuildException e) {
            // The message that this is for is about another failure, and can do with what has been found.
        }
        String prefix = jar.getArtifactId() + "-" + jar.getBaseVersion() + "-";
        for (String name :
                FileTrees.readableNames(FileTrees.parent(jar.getFile().toPath()))) {
            if (name.startsWith(prefix) && name.endsWith(".zip")) {
                found.add(name.substring(prefix.length(), name.length() - ".zip".length()));
            }
        }
        return List.copyOf(found);
    }
}

package dev.fpcmaven.maven.repository;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.FileChanged;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactResult;
import org.jspecify.annotations.Nullable;

/** Fetches a dependency's zips from where its jar came from, and for a snapshot those of the jar's own build. */
final class ResolvedAttachments implements Dependency.Attachments {
    private final DependencyGraph graph;
    private final Artifact jar;
    private final Coordinates coordinates;
    private final Map<String, String> ofOtherSources = new HashMap<>();
    private @Nullable Place place;

    /** The version has a snapshot's timestamp. There are no repositories for a jar that was installed on this machine. */
    private record Place(String version, List<RemoteRepository> repositories) {}

    ResolvedAttachments(DependencyGraph graph, Artifact jar) {
        this.graph = graph;
        this.jar = jar;
        this.coordinates = DependencyGraph.coordinatesOf(jar);
    }

    @Override
    public Optional<Path> zip(String classifier) {
        // Asked for a sibling's zip, the resolver may give an old installed one.
        Optional<MavenProject> sibling = graph.sibling(coordinates);
        if (sibling.isPresent()) {
            return Projects.attachedZip(sibling.get(), classifier);
        }
        Optional<ArtifactResult> exact = fetch(classifier, "zip", place().version());
        return (exact.isPresent() || place().version().equals(jar.getBaseVersion())
                        ? exact
                        : ofAnotherBuild(classifier))
                .map(ResolvedAttachments::fileOf);
    }

    @Override
    public Optional<String> explainAbsence(String classifier) {
        if (graph.sibling(coordinates).isPresent()) {
            return Optional.empty();
        }
        String archive = "The " + classifier + " archive of " + coordinates;
        if (ofOtherSources.containsKey(classifier)) {
            return Optional.of(archive + " does not belong to its jar. The jar is the build " + place().version()
                    + ", and the archive is " + ofOtherSources.get(classifier)
                    + ". Ask its publisher to deploy that platform again.");
        }
        if (place().repositories().isEmpty()) {
            return Optional.of(archive
                    + " is missing. Its jar was installed on this machine, so install it for that platform too, or delete "
                    + jar.getFile().getParent() + " to use a published one.");
        }
        return graph.session().isOffline()
                ? Optional.of(
                        archive
                                + " is not in the local repository, and Maven is offline. To fetch it, run this online, with the same -Dfpc.target: mvn fpc:go-offline")
                : Optional.empty();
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

    /** Each platform that runs {@code mvn deploy} makes a build of its own. Its zip serves if its jar says the same as ours. */
    private Optional<ArtifactResult> ofAnotherBuild(String classifier) {
        Optional<ArtifactResult> latest = fetch(classifier, "zip", jar.getBaseVersion());
        if (latest.isEmpty()) {
            return latest;
        }
        String version = latest.get().getArtifact().getVersion();
        Optional<ArtifactResult> theirs =
                version.equals(jar.getBaseVersion()) ? Optional.empty() : fetch("", "jar", version);
        // Earlier releases of the plugin added platforms as builds without a jar. Only a pinned version cannot take
        // those.
        boolean unproven =
                version.equals(jar.getBaseVersion()) || !jar.getVersion().equals(jar.getBaseVersion());
        Optional<String> difference = theirs.isPresent()
                ? descriptorOf(jar.getFile().toPath()).differenceFrom(descriptorOf(fileOf(theirs.get())))
                : Optional.of("no jar to compare").filter(any -> unproven);
        difference.ifPresent(words -> ofOtherSources.put(classifier, version + ", with " + words));
        return latest.filter(any -> difference.isEmpty());
    }

    private Descriptor descriptorOf(Path file) {
        try {
            return Descriptor.of(file, FileTrees.parent(file), coordinates.toString());
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }

    private Optional<ArtifactResult> fetch(String classifier, String extension, String version) {
        return graph.fetch(
                new DefaultArtifact(jar.getGroupId(), jar.getArtifactId(), classifier, extension, version),
                place().repositories());
    }

    private Place place() {
        if (place == null) {
            List<RemoteRepository> all = graph.repositoriesOf(jar);
            ArtifactResult result = graph.fetch(
                            new DefaultArtifact(jar.getGroupId(), jar.getArtifactId(), "jar", jar.getVersion()), all)
                    .orElseThrow(() -> new FileChanged(jar.getFile().toPath()));
            place = new Place(
                    result.getArtifact().getVersion(),
                    result.getRepository() instanceof RemoteRepository remote
                            ? List.of(remote)
                            : wasInstalled() ? List.of() : all);
        }
        return place;
    }

    /** A local repository that was copied from elsewhere does not know where its files came from. */
    private boolean wasInstalled() {
        Path notes = jar.getFile().toPath().resolveSibling("_remote.repositories");
        try {
            return Files.isRegularFile(notes)
                    && Files.readAllLines(notes, ISO_8859_1)
                            .contains(jar.getFile().getName() + ">=");
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }

    private static Path fileOf(ArtifactResult result) {
        return result.getArtifact().getFile().toPath();
    }
}

package dev.fpcmaven.maven.repository;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.metadata.DefaultMetadata;
import org.eclipse.aether.metadata.Metadata;
import org.eclipse.aether.spi.connector.ArtifactDownload;
import org.eclipse.aether.spi.connector.ArtifactUpload;
import org.eclipse.aether.spi.connector.MetadataDownload;
import org.eclipse.aether.spi.connector.RepositoryConnector;
import org.eclipse.aether.transfer.ArtifactNotFoundException;
import org.eclipse.aether.transfer.MetadataNotFoundException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** One version of a project in a remote repository, read past the local repository and all that it remembers. */
record PublishedVersion(RepositoryConnector connector, Path scratch) {
    /** The version with the timestamp of the latest build that has a jar, for a snapshot that has been deployed. */
    Optional<String> buildOf(Artifact jar) throws IOException {
        if (!jar.isSnapshot()) {
            return Optional.of(jar.getVersion());
        }
        Path file = scratch.resolve(FileTrees.uniqueName());
        MetadataDownload download = new MetadataDownload(
                new DefaultMetadata(
                        jar.getGroupId(),
                        jar.getArtifactId(),
                        jar.getBaseVersion(),
                        "maven-metadata.xml",
                        Metadata.Nature.SNAPSHOT),
                "",
                file.toFile(),
                "ignore");
        connector.get(null, List.of(download));
        if (!wasFound(download.getException(), MetadataNotFoundException.class)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Xml.children(Xml.parse(in, "The repository's maven-metadata.xml"), "versioning").stream()
                    .flatMap(versioning -> Xml.children(versioning, "snapshotVersions").stream())
                    .flatMap(list -> Xml.children(list).stream())
                    .filter(build -> text(build, "extension").equals("jar")
                            && text(build, "classifier").isEmpty())
                    .map(build -> text(build, "value"))
                    .findFirst();
        }
    }

    Optional<Path> download(Artifact artifact) {
        Path file = scratch.resolve(FileTrees.uniqueName());
        // Signatures have no checksums, and whatever is fetched here is compared whole.
        ArtifactDownload download = new ArtifactDownload(artifact, "", file.toFile(), "ignore");
        connector.get(List.of(download), null);
        return wasFound(download.getException(), ArtifactNotFoundException.class)
                ? Optional.of(file)
                : Optional.empty();
    }

    /** Past the deployer, which would rewrite the metadata that says which release is the latest. */
    void addToRelease(List<Artifact> artifacts) {
        for (Artifact artifact : artifacts) {
            ArtifactUpload upload = new ArtifactUpload(artifact, artifact.getFile());
            connector.put(List.of(upload), null);
            if (upload.getException() != null) {
                throw new BuildException(String.valueOf(upload.getException().getMessage()), upload.getException());
            }
        }
    }

    private static boolean wasFound(@Nullable Exception failure, Class<? extends Exception> absence) {
        if (failure != null && !absence.isInstance(failure)) {
            throw new BuildException(String.valueOf(failure.getMessage()), failure);
        }
        return failure == null;
    }

    private static String text(Element parent, String name) {
        return Xml.children(parent, name).stream()
                .map(child -> child.getTextContent().strip())
                .findFirst()
                .orElse("");
    }
}

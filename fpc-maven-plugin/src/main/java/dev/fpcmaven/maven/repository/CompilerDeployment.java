package dev.fpcmaven.maven.repository;

import dev.fpcmaven.artifact.ArchiveContent;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.toolchain.pinned.CompilerDescriptor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.deployment.DeployRequest;
import org.eclipse.aether.deployment.DeploymentException;
import org.eclipse.aether.impl.RepositoryConnectorProvider;
import org.eclipse.aether.installation.InstallRequest;
import org.eclipse.aether.installation.InstallationException;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.RepositoryConnector;
import org.eclipse.aether.transfer.NoRepositoryConnectorException;

/**
 * Installs a packed compiler in the local repository, and deploys it if a repository is named.
 *
 * @param alternative that repository, as {@code id::url}
 */
public record CompilerDeployment(
        MavenSession session,
        RepositorySystem repositories,
        RepositoryConnectorProvider connectors,
        Optional<String> alternative,
        BuildLog log) {
    public CompilerDeployment {
        // Before the time is spent on packing.
        alternative.map(DeployDestination::parse).ifPresent(named -> DeployDestination.requireOnline(session));
    }

    /** It is deployed first, so that one which the repository refuses does not stay here under its name. */
    public void publish(Coordinates compiler, CompilerDescriptor descriptor, Path zip, Path scratch)
            throws IOException {
        Artifact archive =
                CompilerDownload.artifactOf(compiler, descriptor.host()).setFile(zip.toFile());
        Artifact pom = new DefaultArtifact(compiler.groupId(), compiler.artifactId(), "pom", compiler.version())
                .setFile(FileWrites.write(scratch.resolve("pom.xml"), pomOf(compiler, descriptor))
                        .toFile());
        try {
            if (alternative.isPresent()) {
                deploy(archive, pom, DeployDestination.parse(alternative.get()), scratch);
            }
            repositories.install(
                    session.getRepositorySession(),
                    new InstallRequest().addArtifact(archive).addArtifact(pom));
        } catch (DeploymentException | InstallationException | NoRepositoryConnectorException e) {
            throw new BuildException(String.valueOf(e.getMessage()), e);
        }
    }

    /** A release gains an archive for each kind of machine, and nothing that it has is replaced. */
    private void deploy(Artifact archive, Artifact pom, RemoteRepository named, Path scratch)
            throws IOException, DeploymentException, NoRepositoryConnectorException {
        RepositorySystemSession resolver = session.getRepositorySession();
        RemoteRepository repository = repositories.newDeploymentRepository(resolver, named);
        List<Artifact> missing = List.of(archive, pom);
        if (!archive.isSnapshot()) {
            try (RepositoryConnector connector = connectors.newRepositoryConnector(resolver, repository)) {
                PublishedVersion published = new PublishedVersion(connector, scratch);
                Optional<Path> there = published.download(archive);
                if (there.isPresent()
                        && !ArchiveContent.isSame(there.get(), archive.getFile().toPath(), "zip")) {
                    throw new BuildException(archive + " is already in " + repository.getUrl()
                            + " with other content. Give this compiler a version of its own.");
                }
                missing = Stream.concat(
                                Stream.of(archive).filter(any -> there.isEmpty()),
                                Stream.of(pom)
                                        .filter(any -> published.download(pom).isEmpty()))
                        .toList();
            }
        }
        if (missing.isEmpty()) {
            log.info(archive + " is already in " + repository.getUrl());
        } else {
            repositories.deploy(
                    resolver, new DeployRequest().setRepository(repository).setArtifacts(missing));
        }
    }

    private static byte[] pomOf(Coordinates compiler, CompilerDescriptor descriptor) {
        return new XmlWriter()
                .open("project", "xmlns", "http://maven.apache.org/POM/4.0.0")
                .element("modelVersion", "4.0.0")
                .element("groupId", compiler.groupId())
                .element("artifactId", compiler.artifactId())
                .element("version", compiler.version())
                .element("packaging", "pom")
                .element("name", "Free Pascal " + descriptor.version())
                .toBytes();
    }
}

package dev.fpcmaven.maven.repository;

import dev.fpcmaven.artifact.Archive;
import dev.fpcmaven.artifact.SourceDigest;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ScratchFolders;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Target;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.deployment.DeployRequest;
import org.eclipse.aether.deployment.DeploymentException;
import org.eclipse.aether.impl.RepositoryConnectorProvider;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.ArtifactDownload;
import org.eclipse.aether.spi.connector.ArtifactUpload;
import org.eclipse.aether.spi.connector.RepositoryConnector;
import org.eclipse.aether.transfer.ArtifactNotFoundException;
import org.eclipse.aether.transfer.NoRepositoryConnectorException;

/**
 * Adds this build's platform archives to a version that is already in a repository.
 *
 * @param alternative a repository as {@code id::url}, as for the deploy plugin
 */
public record PlatformDeployment(
        MavenSession maven,
        MavenProject project,
        RepositorySystem repositories,
        RepositoryConnectorProvider connectors,
        Optional<String> alternative,
        BuildLog log) {
    public void deploy(List<Target> targets, SourceDigest sources) throws IOException {
        File jar = project.getArtifact().getFile();
        if (jar == null || !jar.isFile()) {
            throw new BuildException("Nothing has been packaged in this run. Use: mvn verify fpc:deploy-platform");
        }
        List<Artifact> archives = project.getAttachedArtifacts().stream()
                .map(RepositoryUtils::toArtifact)
                .filter(artifact -> targets.stream()
                        .anyMatch(target -> artifact.getClassifier().contains(target.toString())))
                .toList();
        if (archives.isEmpty()) {
            log.info("Nothing to add: this module's artifacts are the same for every platform");
            return;
        }
        RepositorySystemSession session = maven.getRepositorySession();
        RemoteRepository repository = repositories.newDeploymentRepository(session, repository());
        try {
            if (archives.get(0).isSnapshot()) {
                repositories.deploy(
                        session, new DeployRequest().setRepository(repository).setArtifacts(archives));
                log.info("Added " + archives + " to " + repository.getUrl());
            } else {
                // Past the deployer, which would rewrite the metadata that says which release is the latest.
                try (RepositoryConnector connector = connectors.newRepositoryConnector(session, repository)) {
                    addToRelease(connector, repository.getUrl(), archives, sources);
                }
            }
        } catch (DeploymentException | NoRepositoryConnectorException e) {
            throw new BuildException(String.valueOf(e.getMessage()), e);
        }
    }

    private void addToRelease(RepositoryConnector connector, String url, List<Artifact> archives, SourceDigest sources)
            throws IOException {
        Path scratch = ScratchFolders.create();
        try {
            Artifact jar = RepositoryUtils.toArtifact(project.getArtifact());
            Path published = download(connector, jar, scratch)
                    .orElseThrow(() -> new BuildException(Projects.coordinatesOf(project) + " is not in " + url
                            + " yet. Publish it with 'mvn deploy', then add other platforms."));
            String theirs = sourceDigest(published, scratch);
            if (!theirs.equals(sourceDigest(jar.getFile().toPath(), scratch)) && !sources.matches(theirs)) {
                throw new BuildException(Projects.coordinatesOf(project) + " in " + url
                        + " was built from other sources or settings than"
                        + " these. Check out the commit that was released, or publish a new version.");
            }
            List<ArtifactUpload> uploads = new ArrayList<>();
            for (Artifact archive : archives) {
                Optional<Path> there = download(connector, archive, scratch);
                if (there.isEmpty()) {
                    uploads.add(new ArtifactUpload(archive, archive.getFile()));
                } else if (Files.mismatch(there.get(), archive.getFile().toPath()) < 0) {
                    log.info(archive + " is already there");
                } else {
                    throw new BuildException(
                            archive + " is already in " + url + " with other content. A release is never replaced.");
                }
            }
            connector.put(uploads, null);
            for (ArtifactUpload upload : uploads) {
                if (upload.getException() != null) {
                    throw new BuildException(
                            String.valueOf(upload.getException().getMessage()), upload.getException());
                }
                log.info("Added " + upload.getArtifact() + " to " + url);
            }
        } finally {
            ScratchFolders.discard(scratch);
        }
    }

    private String sourceDigest(Path jar, Path scratch) throws IOException {
        String name = Projects.coordinatesOf(project).toString();
        return Archive.hasDescriptor(jar, name)
                ? Archive.descriptor(jar, scratch, name).sourceDigest()
                : "";
    }

    private static Optional<Path> download(RepositoryConnector connector, Artifact artifact, Path folder) {
        Path file = folder.resolve(FileTrees.uniqueName());
        ArtifactDownload download = new ArtifactDownload(artifact, "", file.toFile(), "warn");
        connector.get(List.of(download), null);
        if (download.getException() == null || download.getException() instanceof ArtifactNotFoundException) {
            return Optional.of(file).filter(found -> download.getException() == null);
        }
        throw new BuildException(String.valueOf(download.getException().getMessage()), download.getException());
    }

    private RemoteRepository repository() {
        if (maven.isOffline()) {
            throw new BuildException("Nothing can be deployed while Maven is offline.");
        }
        if (alternative.isPresent()) {
            String[] parts = alternative.get().split("::", -1);
            if (parts.length < 2) {
                throw new BuildException(
                        "altDeploymentRepository is '" + alternative.get() + "'. Write it as id::url.");
            }
            return new RemoteRepository.Builder(parts[0].strip(), "default", parts[parts.length - 1].strip()).build();
        }
        if (project.getDistributionManagementArtifactRepository() == null) {
            throw new BuildException(
                    "There is no repository to deploy to. Add <distributionManagement> to pom.xml, or pass -DaltDeploymentRepository=id::url.");
        }
        return RepositoryUtils.toRepo(project.getDistributionManagementArtifactRepository());
    }
}

package dev.fpcmaven.maven.repository;

import dev.fpcmaven.artifact.ArchiveContent;
import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.artifact.SourceDigest;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.deployment.DeployRequest;
import org.eclipse.aether.deployment.DeploymentException;
import org.eclipse.aether.impl.RepositoryConnectorProvider;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.RepositoryConnector;
import org.eclipse.aether.transfer.NoRepositoryConnectorException;

/** Adds this build's platform archives to a version that is already in a repository. A snapshot's join its latest build. */
public record PlatformDeployment(
        DeployDestination destination,
        RepositorySystem repositories,
        RepositoryConnectorProvider connectors,
        BuildLog log) {
    private static final Pattern SIGNATURE = Pattern.compile("(.+)\\.(asc|sigstore(\\.json)?)");

    public void deploy(List<Target> targets, SourceDigest sources) throws IOException {
        MavenProject project = destination.project();
        if (project.getArtifact().getFile() == null
                || !project.getArtifact().getFile().isFile()) {
            throw new BuildException("Nothing has been packaged in this run. Use: mvn verify fpc:deploy-platform");
        }
        List<Artifact> attached = project.getAttachedArtifacts().stream()
                .map(RepositoryUtils::toArtifact)
                .filter(artifact -> targets.stream()
                        .anyMatch(target -> artifact.getClassifier().contains(target.toString())))
                .toList();
        if (attached.isEmpty()) {
            log.info("Nothing to add: this module's artifacts are the same for every platform");
            return;
        }
        RepositorySystemSession session = destination.session().getRepositorySession();
        RemoteRepository repository = repositories.newDeploymentRepository(session, destination.repository());
        try (ScratchFolder scratch = ScratchFolder.create();
                RepositoryConnector connector = connectors.newRepositoryConnector(session, repository)) {
            PublishedVersion published = new PublishedVersion(connector, scratch.path());
            String build = requireSameBuild(published, sources, repository.getUrl());
            List<Artifact> ofThatBuild = attached.stream()
                    .map(artifact -> artifact.setVersion(build))
                    .toList();
            for (int attempt = 1;
                    !upload(missing(published, ofThatBuild, repository.getUrl()), published, repository, attempt); ) {
                attempt++;
            }
        } catch (NoRepositoryConnectorException e) {
            throw new BuildException(String.valueOf(e.getMessage()), e);
        }
    }

    /** Returns the published version, with its timestamp. */
    private String requireSameBuild(PublishedVersion published, SourceDigest sources, String url) throws IOException {
        Artifact jar = RepositoryUtils.toArtifact(destination.project().getArtifact());
        String name = Projects.coordinatesOf(destination.project()).toString();
        Optional<String> build = published.buildOf(jar);
        Path file = build.flatMap(version -> published.download(jar.setVersion(version)))
                .orElseThrow(() -> new BuildException(
                        name + " is not in " + url + " yet. Publish it with 'mvn deploy', then add other platforms."));
        Descriptor ours = Descriptor.of(jar.getFile().toPath(), published.scratch(), name);
        Optional<String> difference = Optional.of("other sources or settings");
        if (Descriptor.isIn(file, name)) {
            Descriptor theirs = Descriptor.of(file, published.scratch(), name);
            difference = ours.differenceFrom(
                    sources.matches(theirs.sourceDigest()) ? theirs.withSourceDigest(ours.sourceDigest()) : theirs);
        }
        if (difference.isPresent()) {
            throw new BuildException(name + " in " + url + " was built from " + difference.get()
                    + ". Check out the commit that was published and use its options, or deploy this one whole.");
        }
        return build.orElseThrow();
    }

    /** The archives that are not there, each before its signatures. Those of one that is there must be of its very bytes. */
    private List<Artifact> missing(PublishedVersion published, List<Artifact> attached, String url) throws IOException {
        List<Artifact> missing = new ArrayList<>();
        for (Artifact archive : attached.stream()
                .filter(artifact -> !SIGNATURE.matcher(artifact.getExtension()).matches())
                .toList()) {
            List<Artifact> signatures = attached.stream()
                    .filter(other -> other.getClassifier().equals(archive.getClassifier())
                            && other.getExtension().startsWith(archive.getExtension() + ".")
                            && SIGNATURE.matcher(other.getExtension()).matches())
                    .toList();
            Optional<Path> there = published.download(archive);
            boolean sameBytes = there.isEmpty()
                    || Files.mismatch(there.get(), archive.getFile().toPath()) < 0;
            if (there.isEmpty()) {
                missing.add(archive);
            } else if (sameBytes
                    || ArchiveContent.isSame(there.get(), archive.getFile().toPath(), archive.getExtension())) {
                log.info(archive + " is already there");
            } else {
                throw new BuildException(
                        archive + " is already in " + url + " with other content, and this goal replaces nothing.");
            }
            for (Artifact signature : signatures.stream()
                    .filter(each -> published.download(each).isEmpty())
                    .toList()) {
                if (sameBytes) {
                    missing.add(signature);
                } else {
                    log.warn(archive + " stays unsigned: it has the same files as this build's, but other bytes");
                }
            }
            if (there.isEmpty()
                    && signatures.isEmpty()
                    && published
                            .download(new DefaultArtifact(
                                    archive.getGroupId(), archive.getArtifactId(), "jar.asc", archive.getVersion()))
                            .isPresent()) {
                log.warn("The published jar is signed, and " + archive + " is not");
            }
        }
        return missing;
    }

    /** False if it has failed, and may be tried again. */
    private boolean upload(
            List<Artifact> artifacts, PublishedVersion published, RemoteRepository repository, int attempt) {
        try {
            if (artifacts.stream().anyMatch(Artifact::isSnapshot)) {
                repositories.deploy(
                        destination.session().getRepositorySession(),
                        new DeployRequest().setRepository(repository).setArtifacts(artifacts));
            } else {
                published.addToRelease(artifacts);
            }
            artifacts.forEach(artifact -> log.info("Added " + artifact + " to " + repository.getUrl()));
            return true;
        } catch (DeploymentException | BuildException e) {
            if (attempt >= destination.attempts()) {
                throw new BuildException(String.valueOf(e.getMessage()), e);
            }
            log.warn("Trying again: " + e.getMessage());
            return false;
        }
    }
}

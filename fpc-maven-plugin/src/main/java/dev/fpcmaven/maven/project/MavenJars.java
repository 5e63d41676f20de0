package dev.fpcmaven.maven.project;

import dev.fpcmaven.io.archive.ArchiveWriter;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.model.BuildException;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.maven.archiver.MavenArchiveConfiguration;
import org.apache.maven.archiver.MavenArchiver;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.archiver.ArchiverException;
import org.codehaus.plexus.archiver.jar.JarArchiver;
import org.codehaus.plexus.archiver.jar.ManifestException;
import org.codehaus.plexus.components.io.resources.AbstractPlexusIoResource;
import org.jspecify.annotations.Nullable;

/**
 * Writes jars as Maven's jar plugin does, with a manifest, the POM and {@code pom.properties}.
 *
 * @param archive the POM's {@code <archive>}, if it has one
 */
public record MavenJars(MavenSession session, MavenProject project, Optional<MavenArchiveConfiguration> archive)
        implements ArchiveWriter.Packer {
    private static final int FILE_MODE = 0644;
    private static final int PROGRAM_MODE = 0755;

    @Override
    public String additions() throws IOException {
        Digest.Builder digest =
                Digest.builder().add(Projects.coordinatesOf(project)).add(checksumOf(project.getFile()));
        if (archive.isPresent()) {
            MavenArchiveConfiguration given = archive.get();
            try {
                ByteArrayOutputStream manifest = new ByteArrayOutputStream();
                Writing.archiver().getManifest(session, project, given).write(manifest);
                digest.add(Digest.of(manifest.toByteArray()));
            } catch (ManifestException | DependencyResolutionRequiredException e) {
                throw refusal(e);
            }
            digest.add(given.isAddMavenDescriptor())
                    .add(given.isCompress())
                    .add(checksumOf(given.getManifestFile()))
                    .add(checksumOf(given.getPomPropertiesFile()));
        }
        return digest.build().hex();
    }

    @Override
    public void pack(Path file, SortedMap<String, Content> entries, Instant time) throws IOException {
        Writing.write(this, file, entries, time);
    }

    private Checksum checksumOf(@Nullable File file) {
        return file == null
                ? Checksum.ABSENT
                : Checksum.ofFile(Sessions.progressOf(session, project).inputs().file(file.toPath()));
    }

    private static BuildException refusal(Exception cause) {
        return new BuildException("The jar cannot be written as <archive> asks: " + cause.getMessage(), cause);
    }

    /** A class of its own, so that a build with nothing to write does not load the archiver. */
    private static final class Writing {
        static MavenArchiver archiver() {
            MavenArchiver archiver = new MavenArchiver();
            archiver.setCreatedBy("Free Pascal Maven Plugin", "dev.fpcmaven", "fpc-maven-plugin");
            // No Java is in the jar, and its bytes must not depend on the JDK that ran Maven.
            archiver.setBuildJdkSpecDefaultEntry(false);
            return archiver;
        }

        static void write(MavenJars jars, Path file, SortedMap<String, Content> entries, Instant time)
                throws IOException {
            JarArchiver jar = new JarArchiver();
            MavenArchiver archiver = archiver();
            archiver.setArchiver(jar);
            archiver.setOutputFile(file.toFile());
            jar.configureReproducibleBuild(FileTime.from(time));
            jar.setFileMode(FILE_MODE);
            jar.setDirectoryMode(PROGRAM_MODE);
            entries.forEach((name, content) ->
                    jar.addResource(new Entry(name, content), name, content.executable() ? PROGRAM_MODE : FILE_MODE));
            try {
                archiver.createArchive(
                        jars.session, jars.project, jars.archive.orElseGet(MavenArchiveConfiguration::new));
            } catch (ManifestException | DependencyResolutionRequiredException | ArchiverException | IOException e) {
                // The archiver reads on other threads, and wraps what they throw.
                for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                    if (cause instanceof BuildException ours) {
                        throw ours;
                    }
                }
                if (e instanceof IOException problem) {
                    throw problem;
                }
                throw jars.archive.isPresent()
                        ? refusal(e)
                        : new BuildException("The jar cannot be written: " + e.getMessage(), e);
            }
        }
    }

    private static final class Entry extends AbstractPlexusIoResource {
        private final Content content;

        Entry(String name, Content content) {
            super(name, 0, content.checksum().size(), true, false, true);
            this.content = content;
        }

        @Override
        public InputStream getContents() throws IOException {
            return content.open();
        }

        @Override
        public @Nullable URL getURL() {
            return null;
        }
    }
}

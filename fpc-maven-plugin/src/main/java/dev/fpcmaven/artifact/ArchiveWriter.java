package dev.fpcmaven.artifact;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.FileTrees;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Optional;
import java.util.SortedMap;
import org.codehaus.plexus.archiver.AbstractArchiver;
import org.codehaus.plexus.archiver.ArchiverException;
import org.codehaus.plexus.archiver.tar.TarArchiver;
import org.codehaus.plexus.archiver.tar.TarLongFileMode;
import org.codehaus.plexus.archiver.zip.ZipArchiver;
import org.codehaus.plexus.components.io.resources.AbstractPlexusIoResource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.helpers.NOPLogger;

/**
 * Writes zip, jar and tar.gz archives. With a timestamp, their bytes depend on nothing but their content.
 *
 * @param notes a folder for what each archive was last made from, so that an unchanged one is left alone
 */
public record ArchiveWriter(Path notes, Optional<Instant> timestamp) {
    private static final int PROGRAM_MODE = 0755;
    private static final int FILE_MODE = 0644;

    /** Returns whether the archive had to be written. */
    public boolean write(Path archive, SortedMap<String, Content> entries) throws IOException {
        Digest.Builder inputs = Digest.builder().add(timestamp);
        entries.forEach(
                (name, content) -> inputs.add(name).add(content.checksum()).add(content.executable()));
        String from = inputs.build() + " ";
        Path note = notes.resolve(FileTrees.name(archive) + ".made");
        if (Checksum.ofFile(note).equals(Checksum.ofText(from + Checksum.ofFile(archive)))) {
            return false;
        }
        Path draft = notes.resolve("draft");
        Files.createDirectories(notes);
        Files.deleteIfExists(draft);
        try {
            Writing.write(draft, FileTrees.name(archive).endsWith(".tar.gz"), entries, timestamp);
            Files.move(draft, archive, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(draft);
        }
        FileTrees.writeAtomically(note, (from + Checksum.ofFile(archive)).getBytes(UTF_8));
        return true;
    }

    /** A class of its own, so that a build with nothing to write does not load the archiver. */
    private static final class Writing {
        /** The archiver would announce the draft's name. */
        private static final Logger SILENT = NOPLogger.NOP_LOGGER;

        static void write(Path file, boolean tar, SortedMap<String, Content> entries, Optional<Instant> timestamp)
                throws IOException {
            AbstractArchiver archiver = tar ? tarArchiver() : zipArchiver();
            archiver.setDestFile(file.toFile());
            timestamp.ifPresent(instant -> archiver.configureReproducibleBuild(FileTime.from(instant)));

            try {
                entries.forEach((name, content) -> archiver.addResource(
                        new Entry(name, content), name, content.executable() ? PROGRAM_MODE : FILE_MODE));
                archiver.createArchive();
            } catch (ArchiverException e) {
                throw new IOException(e.getMessage(), e);
            }
        }

        private static ZipArchiver zipArchiver() {
            return new ZipArchiver() {
                @Override
                protected Logger getLogger() {
                    return SILENT;
                }
            };
        }

        private static TarArchiver tarArchiver() {
            TarArchiver archiver = new TarArchiver() {
                @Override
                protected Logger getLogger() {
                    return SILENT;
                }
            };
            archiver.setCompression(TarArchiver.TarCompressionMethod.gzip);
            archiver.setLongfile(TarLongFileMode.posix);
            return archiver;
        }
    }

    private static final class Entry extends AbstractPlexusIoResource {
        private final Content content;

        Entry(String name, Content content) {
            super(name, System.currentTimeMillis(), content.checksum().size(), true, false, true);
            this.content = content;
        }

        @Override
        public InputStream getContents() throws IOException {
            return content.open();
        }

        @Override
        public java.net.@Nullable URL getURL() {
            return null;
        }
    }
}

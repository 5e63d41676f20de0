package dev.fpcmaven.io.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.HeldFiles;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.PluginBuild;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/**
 * Writes zip, jar and tar.gz archives. With a timestamp, their bytes depend on nothing but their content.
 *
 * @param notes a folder for what each archive was last made from, so that an unchanged one is left alone
 */
public record ArchiveWriter(Path notes, Optional<Instant> timestamp) {
    private static final int PROGRAM_MODE = 0755;
    private static final int FILE_MODE = 0644;

    /** Makes an archive of entries, and may add some of its own. */
    public interface Packer {
        /** Changes whenever what it adds does. */
        default String additions() throws IOException {
            return "";
        }

        void pack(Path file, SortedMap<String, Content> entries, Instant time) throws IOException;
    }

    /** The packer that adds nothing: of a tar.gz, or else of a zip. */
    public static Packer plain(String extension) {
        return (file, entries, time) -> {
            if (extension.equals("tar.gz")) {
                Writing.tar(file, entries, time);
            } else {
                Writing.zip(file, entries, time);
            }
        };
    }

    /** Returns whether the archive had to be written. */
    public boolean write(Path archive, SortedMap<String, Content> entries, Packer packer) throws IOException {
        Digest.Builder inputs =
                Digest.builder().add(PluginBuild.VERSION).add(timestamp).add(packer.additions());
        entries.forEach(
                (name, content) -> inputs.add(name).add(content.checksum()).add(content.executable()));
        String from = inputs.build() + " ";
        Path note = noteOf(archive);
        if (Checksum.ofFile(note).equals(Checksum.ofText(from + Checksum.ofFile(archive)))) {
            return false;
        }
        Path draft = notes.resolve("draft");
        Files.createDirectories(notes);
        Files.deleteIfExists(draft);
        try {
            FileWrites.naming(archive, () -> packer.pack(draft, entries, timestamp.orElseGet(Instant::now)));
            HeldFiles.move(draft, archive);
        } finally {
            Files.deleteIfExists(draft);
        }
        FileTrees.writeAtomically(note, (from + Checksum.ofFile(archive)).getBytes(UTF_8));
        return true;
    }

    /** The file that changes whenever a build writes the archive. */
    public Path noteOf(Path archive) {
        return notes.resolve(FileTrees.name(archive) + ".made");
    }

    /** A class of its own, so that a build with nothing to write does not load the archiver. */
    private static final class Writing {
        static void zip(Path file, SortedMap<String, Content> entries, Instant time) throws IOException {
            // A zip holds local time. This is the moment whose local time reads as the given one does in UTC.
            long local = LocalDateTime.ofInstant(time, ZoneOffset.UTC)
                    .atZone(ZoneId.systemDefault())
                    .toInstant()
                    .toEpochMilli();
            try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
                write(zip, entries, (name, content) -> {
                    ZipArchiveEntry entry = new ZipArchiveEntry(name);
                    entry.setTime(local);
                    entry.setUnixMode(UnixStat.FILE_FLAG | mode(content));
                    return entry;
                });
            }
        }

        static void tar(Path file, SortedMap<String, Content> entries, Instant time) throws IOException {
            try (OutputStream out = new BufferedOutputStream(FileWrites.newOutputStream(file));
                    TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(out), UTF_8.name())) {
                tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
                tar.setAddPaxHeadersForNonAsciiNames(true);
                write(tar, entries, (name, content) -> {
                    TarArchiveEntry entry = new TarArchiveEntry(name);
                    entry.setModTime(FileTime.from(time.getEpochSecond(), TimeUnit.SECONDS));
                    entry.setMode(UnixStat.FILE_FLAG | mode(content));
                    entry.setSize(content.checksum().size());
                    return entry;
                });
            }
        }

        private static <E extends ArchiveEntry> void write(
                ArchiveOutputStream<E> archive,
                SortedMap<String, Content> entries,
                BiFunction<String, Content, E> header)
                throws IOException {
            for (Map.Entry<String, Content> entry : entries.entrySet()) {
                archive.putArchiveEntry(header.apply(entry.getKey(), entry.getValue()));
                try (InputStream in = entry.getValue().open()) {
                    in.transferTo(archive);
                }
                archive.closeArchiveEntry();
            }
        }

        private static int mode(Content content) {
            return content.executable() ? PROGRAM_MODE : FILE_MODE;
        }
    }
}

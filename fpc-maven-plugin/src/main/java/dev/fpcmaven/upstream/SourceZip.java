package dev.fpcmaven.upstream;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.model.BuildException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.io.IOUtils;

/** Turns what was fetched into a plain zip, without the one folder that archives often put around everything. */
final class SourceZip {
    private final Path fetched;
    private final String url;

    private interface Visitor {
        void visit(String name, ArchiveEntry entry, InputStream content) throws IOException;
    }

    SourceZip(Path fetched, String url) {
        this.fetched = fetched;
        this.url = url;
    }

    /** Returns the links that it has left out. Only those of a commit are; an archive that has any is refused, as a library's is. */
    List<String> write(Path zip, boolean ofCommit) throws IOException {
        List<String> links = new ArrayList<>();
        Set<String> names = new HashSet<>();
        long[] size = {0};
        visit((name, entry, content) -> {
            size[0] += Math.min(Math.max(entry.getSize(), 0), Archive.SIZE_LIMIT + 1);
            Archive.check(name, names.size(), size[0], url);
            if (!names.add(name)) {
                throw Archive.refusal(url, "it has two entries named '" + name + "'");
            }
            if (isLink(entry) && !ofCommit) {
                throw Archive.refusal(url, "its entry '" + name + "' is a link");
            }
        });
        Set<String> tops = names.stream()
                .map(name -> name.substring(0, name.indexOf('/') + 1))
                .collect(Collectors.toSet());
        int prefix = !ofCommit && tops.size() == 1 ? tops.iterator().next().length() : 0;
        try (ZipArchiveOutputStream out =
                new ZipArchiveOutputStream(new BufferedOutputStream(FileWrites.newOutputStream(zip)))) {
            out.setLevel(Deflater.BEST_SPEED);
            visit((name, entry, content) -> {
                if (isLink(entry)) {
                    links.add(name);
                    return;
                }
                ZipArchiveEntry copy = new ZipArchiveEntry(name.substring(prefix));
                int mode =
                        entry instanceof TarArchiveEntry tar ? tar.getMode() : ((ZipArchiveEntry) entry).getUnixMode();
                copy.setUnixMode((mode & 0b001_000_000) == 0 ? 0b110_100_100 : 0b111_101_101);
                out.putArchiveEntry(copy);
                // No more than it declared, which is what the limit was checked against.
                IOUtils.copyLarge(content, out, 0, entry.getSize());
                out.closeArchiveEntry();
            });
        }
        return links;
    }

    private static boolean isLink(ArchiveEntry entry) {
        return entry instanceof TarArchiveEntry tar
                ? tar.isSymbolicLink() || tar.isLink() || tar.isFIFO() || tar.isBlockDevice() || tar.isCharacterDevice()
                : ((ZipArchiveEntry) entry).isUnixSymlink();
    }

    private void visit(Visitor visitor) throws IOException {
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(fetched))) {
            raw.mark(2);
            String magic = new String(raw.readNBytes(2), ISO_8859_1);
            raw.reset();
            if (magic.equals("PK")) {
                try (ZipFile zip = ZipFile.builder().setPath(fetched).get()) {
                    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                        try (InputStream content = zip.getInputStream(entry)) {
                            visit(entry, content, visitor);
                        }
                    }
                }
                return;
            }
            TarArchiveInputStream tar = new TarArchiveInputStream(
                    magic.equals("\u001f\u008b")
                            ? new GZIPInputStream(raw)
                            : magic.equals("BZ") ? new BZip2CompressorInputStream(raw, true) : raw,
                    "UTF-8");
            TarArchiveEntry entry = tar.getNextEntry();
            if (entry == null || !entry.isCheckSumOK()) {
                throw new IOException("it does not start as one");
            }
            for (; entry != null; entry = tar.getNextEntry()) {
                visit(entry, tar, visitor);
            }
        } catch (FileSystemException | InterruptedIOException e) {
            throw e;
        } catch (IOException e) {
            throw new BuildException(
                    url + " is not a zip, tar, tar.gz or tar.bz2, or is damaged: " + e.getMessage(), e);
        }
    }

    private static void visit(ArchiveEntry entry, InputStream content, Visitor visitor) throws IOException {
        String name = entry.getName().replaceFirst("^(\\./)+", "");
        if (!entry.isDirectory() && !("/" + name).matches("(?i).*/(\\.git|__MACOSX)/.*")) {
            visitor.visit(name, entry, content);
        }
    }
}

package dev.fpcmaven.artifact;

import dev.fpcmaven.io.hash.Digest;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;

/** Compares archives by what is in them. Their bytes also hold the time of the build, unless the POM fixes that. */
public final class ArchiveContent {
    private ArchiveContent() {}

    /** Whether two zips, or two tar.gz archives, have the same files. One that cannot be read equals none. */
    public static boolean isSame(Path one, Path other, String extension) {
        try {
            return filesOf(one, extension).equals(filesOf(other, extension));
        } catch (IOException e) {
            return false;
        }
    }

    private static Map<String, Digest> filesOf(Path archive, String extension) throws IOException {
        Map<String, Digest> files = new HashMap<>();
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(archive));
                ArchiveInputStream<?> in = extension.equals("tar.gz")
                        ? new TarArchiveInputStream(new GZIPInputStream(raw))
                        : new ZipArchiveInputStream(raw)) {
            byte[] buffer = new byte[1 << 16];
            for (ArchiveEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                Digest.Builder digest = Digest.builder();
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    digest.append(buffer, count);
                }
                files.put(entry.getName(), digest.build());
            }
        }
        return files;
    }
}

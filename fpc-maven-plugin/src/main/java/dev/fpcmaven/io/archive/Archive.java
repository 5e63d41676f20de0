package dev.fpcmaven.io.archive;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.InParallel;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/** Somebody else's jar or zip. It is checked whole before anything is written. */
public final class Archive {
    public static final int FILE_LIMIT = 50_000;
    public static final long SIZE_LIMIT = 1L << 30;

    private Archive() {}

    /** What is made of one file of an archive. */
    public interface Reader<T> {
        T read(InputStream in) throws IOException;
    }

    /** Empty if the archive has no such file. */
    public static <T> Optional<T> read(Path archive, String entry, String artifact, Reader<T> reader)
            throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            if (zip.getEntry(entry) == null) {
                return Optional.empty();
            }
            try (InputStream in = zip.getInputStream(zip.getEntry(entry))) {
                return Optional.of(reader.read(in));
            }
        } catch (ZipException e) {
            throw damaged(archive, artifact, e);
        }
    }

    /** The names of the files in an archive. */
    public static List<String> names(Path archive, String artifact) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            return List.copyOf(files(zip, artifact).keySet());
        } catch (ZipException e) {
            throw damaged(archive, artifact, e);
        }
    }

    /**
     * Makes a folder of our own hold exactly the archive's files, and returns how many bytes that took. What is there
     * is compared by content, so one that was damaged or left half-written is mended.
     */
    public static long unpack(Path archive, Path folder, String artifact) throws IOException {
        return unpack(archive, folder, artifact, name -> true);
    }

    /** The same for some of its files. */
    public static long unpack(Path archive, Path folder, String artifact, Predicate<String> wanted) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            Map<String, ZipEntry> files = files(zip, artifact);
            files.keySet().removeIf(wanted.negate());
            if (matches(files, folder)) {
                return 0;
            }
            Set<String> executables = executablesRefusingLinks(archive, artifact);
            FileTrees.delete(folder);
            Files.createDirectories(folder);
            for (Path parent : files.keySet().stream()
                    .map(name -> FileTrees.parent(folder.resolve(name)))
                    .distinct()
                    .toList()) {
                Files.createDirectories(parent);
            }
            return InParallel.map(List.copyOf(files.entrySet()), file -> {
                        Path target = folder.resolve(file.getKey());
                        extract(zip, file.getValue(), target);
                        if (executables.contains(file.getKey())) {
                            target.toFile().setExecutable(true, false);
                        }
                        return file.getValue().getSize();
                    })
                    .stream()
                    .mapToLong(Long::longValue)
                    .sum();
        } catch (ZipException | java.io.EOFException | java.nio.file.FileAlreadyExistsException e) {
            throw damaged(archive, artifact, e);
        }
    }

    private static Map<String, ZipEntry> files(ZipFile zip, String artifact) {
        Map<String, ZipEntry> files = new TreeMap<>();
        long size = 0;
        for (ZipEntry entry : zip.stream().toList()) {
            String name = entry.getName().replaceFirst("/$", "");
            size += entry.getSize() < 0 ? SIZE_LIMIT + 1 : Math.min(entry.getSize(), SIZE_LIMIT + 1);
            check(name, zip.size(), size, artifact);
            if (!entry.isDirectory() && files.put(name, entry) != null) {
                throw refusal(artifact, "it has two entries named '" + name + "'");
            }
        }
        return files;
    }

    /** The JDK's reader does not show an entry's Unix mode. */
    private static Set<String> executablesRefusingLinks(Path archive, String artifact) throws IOException {
        Set<String> executables = new HashSet<>();
        try (var zip = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                .setPath(archive)
                .setIgnoreLocalFileHeader(true)
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                if (entry.isUnixSymlink()) {
                    throw refusal(artifact, "its entry '" + entry.getName() + "' is a link");
                }
                if ((entry.getUnixMode() & 0b001_000_000) != 0) {
                    executables.add(entry.getName());
                }
            }
        }
        return executables;
    }

    private static boolean matches(Map<String, ZipEntry> files, Path folder) throws IOException {
        List<Path> present = FileTrees.files(folder);
        return present.size() == files.size()
                && present.stream().allMatch(file -> {
                    ZipEntry entry = files.get(FileTrees.relative(folder, file));
                    return entry != null && matches(entry, Checksum.ofFile(file));
                });
    }

    private static boolean matches(ZipEntry entry, Checksum checksum) {
        return checksum.size() == entry.getSize() && checksum.crc32() == entry.getCrc();
    }

    private static void extract(ZipFile zip, ZipEntry entry, Path target) throws IOException {
        Checksum.Running written = new Checksum.Running();
        try (InputStream in = zip.getInputStream(entry);
                OutputStream out = FileWrites.newOutputStream(target)) {
            // No more than it declared, which is what the limit was checked against.
            byte[] buffer = new byte[1 << 16];
            for (long left = entry.getSize(); left > 0; left -= buffer.length) {
                int count = in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length));
                out.write(buffer, 0, count);
                written.add(buffer, 0, count);
            }
            if (in.read() >= 0) {
                throw new ZipException(entry.getName() + " is larger than it says");
            }
        }
        if (!matches(entry, written.value())) {
            throw new ZipException(entry.getName() + " does not match its checksum");
        }
    }

    /** Refuses an entry for its name, or for the number and size of all entries so far. */
    public static void check(String name, int entries, long size, String artifact) {
        if (entries > FILE_LIMIT) {
            throw refusal(artifact, "it has more than the limit of 50,000 entries");
        }
        if (!FileTrees.staysInside(name)) {
            throw refusal(artifact, "its entry '" + name + "' would be unpacked outside its folder");
        }
        if (size > SIZE_LIMIT) {
            throw refusal(artifact, "it unpacks to more than the limit of 1 GB");
        }
    }

    public static BuildException refusal(String artifact, String reason) {
        return new BuildException("The archive of " + artifact + " is refused: " + reason + ".");
    }

    private static BuildException damaged(Path archive, String artifact, IOException cause) {
        return new BuildException(
                "The archive of " + artifact + " is damaged (" + cause.getMessage() + "). Delete " + archive
                        + " and build again.",
                cause);
    }
}

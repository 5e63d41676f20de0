package dev.fpcmaven.io;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** File operations that the JDK leaves to its callers. */
public final class FileTrees {
    private FileTrees() {}

    /** Replaces a file in one step: a reader, or a crash, sees the old content or the new and nothing between. */
    public static void writeAtomically(Path file, byte[] content) throws IOException {
        Files.createDirectories(parent(file));
        Path draft = draftOf(file);
        try {
            Files.write(draft, content);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Writes a file unless it already holds this content, so that its time moves only when its content does. */
    public static void writeIfChanged(Path file, byte[] content) throws IOException {
        if (!Checksum.ofFile(file).equals(Checksum.of(content))) {
            writeAtomically(file, content);
        }
    }

    /** A name beside a file, for its next content, that no other process will pick. */
    public static Path draftOf(Path file) {
        return file.resolveSibling(uniqueName() + ".tmp");
    }

    public static String uniqueName() {
        return HexFormat.of()
                .toHexDigits(java.util.concurrent.ThreadLocalRandom.current().nextLong());
    }

    /** Deletes a file or a folder with all it holds. Links are removed, never followed. */
    public static void delete(Path root) throws IOException {
        if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
            for (String name : names(root)) {
                delete(root.resolve(name));
            }
        }
        Files.deleteIfExists(root);
    }

    /** The sorted names in a folder; none if it is missing or unreadable. */
    public static List<String> names(Path folder) {
        String[] names = folder.toFile().list();
        if (names == null) {
            return List.of();
        }
        Arrays.sort(names);
        return Arrays.asList(names);
    }

    /** The sorted regular files at any depth of a folder; none if it is missing. */
    public static List<Path> files(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> walk = Files.walk(folder)) {
            return walk.filter(Files::isRegularFile).sorted().toList();
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    public static Path parent(Path file) {
        return Objects.requireNonNull(file.getParent(), "parent");
    }

    public static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** The lower-case extension with its dot, or nothing. */
    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot <= name.lastIndexOf('/') ? "" : name.substring(dot).toLowerCase(Locale.ROOT);
    }

    /** The way from a folder to a file, with forward slashes on every host. */
    public static String relative(Path folder, Path file) {
        Path way = Objects.equals(folder.getRoot(), file.getRoot()) ? folder.relativize(file) : file;
        return way.toString().replace(File.separatorChar, '/');
    }

    /** The deepest folder that holds {@code folder} and all of the paths that are on its drive. */
    public static Path commonAncestor(Path folder, Collection<Path> paths) {
        Path ancestor = folder;
        for (Path path : paths) {
            while (!path.startsWith(ancestor) && ancestor.getParent() != null) {
                ancestor = parent(ancestor);
            }
        }
        return ancestor;
    }

    /** Whether a relative path with forward slashes stays below its folder, on every system. */
    public static boolean staysInside(String path) {
        return Stream.of(path.split("/", -1)).noneMatch(step -> step.matches("[. ]*|(?s).*[\\\\:\\p{Cntrl}].*"));
    }

    /** The file or folder that a path names, with either slash and, if it is not there as written, in any letter case. */
    public static Path resolveBlind(Path folder, String path) {
        Path written = folder.resolve(path.replace('\\', '/')).normalize();
        if (Files.exists(written)) {
            return written;
        }
        Path found = Objects.requireNonNull(written.getRoot());
        for (int i = 0; i < written.getNameCount(); i++) {
            String step = written.getName(i).toString();
            List<String> alike = Files.exists(found.resolve(step))
                    ? List.of(step)
                    : names(found).stream().filter(step::equalsIgnoreCase).toList();
            if (alike.size() != 1) {
                return written;
            }
            found = found.resolve(alike.get(0));
        }
        return found;
    }
}

package dev.fpcmaven.io;

import dev.fpcmaven.model.BuildException;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** File operations that the JDK leaves to its callers. */
public final class FileTrees {
    private FileTrees() {}

    /** Replaces a file in one step: a reader, or a crash, sees the old content or the new and nothing between. */
    public static void writeAtomically(Path file, byte[] content) throws IOException {
        Files.createDirectories(parent(file));
        Path draft = draftOf(file);
        try {
            FileWrites.write(draft, content);
            HeldFiles.move(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Writes a file unless it already holds this content, so that its time moves only when its content does. */
    public static void writeIfChanged(Path file, byte[] content) throws IOException {
        if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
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
        delete(root, true);
    }

    private static void delete(Path root, boolean patiently) throws IOException {
        if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
            for (String name : names(root)) {
                delete(root.resolve(name), patiently);
            }
        }
        if (patiently) {
            HeldFiles.delete(root);
        } else {
            Files.deleteIfExists(root);
        }
    }

    /** The same, where a failure does no harm. Returns whether it is gone. */
    public static boolean discard(Path root) {
        try {
            delete(root, false);
            return true;
        } catch (IOException | BuildException e) {
            return false;
        }
    }

    /** The sorted names in a folder; none if it is missing. One that cannot be read is an error. */
    public static List<String> names(Path folder) {
        Optional<List<String>> names = list(folder);
        if (names.isEmpty() && isFolder(folder)) {
            throw BuildException.of(new AccessDeniedException(folder.toString()));
        }
        return names.orElse(List.of());
    }

    /** The same for a folder of the machine's, which counts as empty if it cannot be read, as it does to the compiler. */
    public static List<String> readableNames(Path folder) {
        return list(folder).orElse(List.of());
    }

    /** The sorted names, unless the folder is missing or cannot be read. */
    public static Optional<List<String>> list(Path folder) {
        String[] names = folder.toFile().list();
        if (names == null) {
            return Optional.empty();
        }
        Arrays.sort(names);
        return Optional.of(Arrays.asList(names));
    }

    /** Whether a folder is there. It is an error if a folder above it forbids looking. */
    public static boolean isFolder(Path path) {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class).isDirectory();
        } catch (AccessDeniedException e) {
            throw BuildException.of(e);
        } catch (IOException e) {
            return false;
        }
    }

    /** The sorted regular files at any depth of a folder, also behind links; none if it is missing. */
    public static List<Path> files(Path folder) throws IOException {
        return files(folder, inner -> true);
    }

    /** The same, from those folders only that {@code enter} accepts. */
    public static List<Path> files(Path folder, Predicate<Path> enter) throws IOException {
        List<Path> files = new ArrayList<>();
        if (isFolder(folder)) {
            Files.walkFileTree(
                    folder, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                            return enter.test(inner) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            if (attributes.isRegularFile()) {
                                files.add(file);
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException problem) throws IOException {
                            if (problem instanceof FileSystemLoopException || problem instanceof NoSuchFileException) {
                                return FileVisitResult.CONTINUE;
                            }
                            throw problem;
                        }
                    });
        }
        Collections.sort(files);
        return files;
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
            while (!path.startsWith(ancestor)
                    && Objects.equals(path.getRoot(), folder.getRoot())
                    && ancestor.getParent() != null) {
                ancestor = parent(ancestor);
            }
        }
        return ancestor;
    }

    /** Whether a relative path with forward slashes stays below its folder, on every system. */
    public static boolean staysInside(String path) {
        boolean named = false;
        for (int i = 0; i < path.length(); i++) {
            char c = path.charAt(i);
            if (c == '\\' || c == ':' || c < ' ' || c == 0x7F || (c == '/' && !named)) {
                return false;
            }
            // Windows drops dots and spaces from the end of a name.
            named = c != '/' && (named || (c != '.' && c != ' '));
        }
        return named;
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
                    : readableNames(found).stream()
                            .filter(step::equalsIgnoreCase)
                            .toList();
            if (alike.size() != 1) {
                return written;
            }
            found = found.resolve(alike.get(0));
        }
        return found;
    }

    /** Whether the file system that holds a path marks programs. Windows does not. */
    public static boolean hasRunBits(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    /** Whether a path, as a user wrote it, starts from this folder: it is relative, or begins with the folder's own path. */
    public static boolean startsFrom(Path folder, String path) {
        return folder.resolve(path.replace('\\', '/')).startsWith(folder);
    }
}

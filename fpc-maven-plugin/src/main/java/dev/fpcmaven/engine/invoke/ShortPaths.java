package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.io.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Short and plain names, in a process's folder, for folders elsewhere. The compiler cuts a path at 255 characters, and splits it at {@code ;}. */
final class ShortPaths {
    /** The compiler puts quotes and a few words of its own around a path. */
    private static final int LONGEST = 220;

    private ShortPaths() {}

    /** A link. Where links are not allowed, as for most users of Windows, the real path. */
    static String link(Path folder, String name, Path target) {
        try {
            Files.createSymbolicLink(folder.resolve(name), target);
            return name;
        } catch (IOException | UnsupportedOperationException e) {
            return target.toString();
        }
    }

    /** The same for a folder of which only the files count. If the real path will not do, they are brought over. */
    static String ofFiles(Path folder, String name, Path target) throws IOException {
        String path = link(folder, name, target);
        List<String> files = path.equals(name) ? List.of() : FileTrees.readableNames(target);
        if (!path.contains(";")
                && CodePages.canOpen(path)
                && files.stream().allMatch(file -> path.length() + file.length() < LONGEST)) {
            return path;
        }
        Path copies = Files.createDirectories(folder.resolve(name));
        for (String file : files) {
            try {
                if (Files.isRegularFile(target.resolve(file))) {
                    bringOver(target.resolve(file), copies.resolve(file));
                }
            } catch (NoSuchFileException e) {
                // Another batch is replacing it, so this one does not need it.
            }
        }
        return name;
    }

    private static void bringOver(Path file, Path copy) throws IOException {
        try {
            Files.createLink(copy, file);
        } catch (IOException | UnsupportedOperationException e) {
            Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
        }
    }
}

package dev.fpcmaven.testing;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A likeness of a module's folder, in which a test program can lie where its own project had it. Nothing is written among
 * the sources for that. Only the folders on the way to the program are real. All else is linked or, on Windows, copied. */
record FolderMirror(Path root, Path folder) {
    /** Returns where the folder's likeness is. The program's own files hide others of the same names. */
    Path makeIn(Path scratch, Set<String> hidden) throws IOException {
        Path original = FileTrees.commonAncestor(root, List.of(folder));
        Path likeness = scratch.resolve(FileTrees.name(original));
        while (true) {
            Files.createDirectories(likeness);
            Optional<String> next = original.equals(folder)
                    ? Optional.empty()
                    : Optional.of(original.relativize(folder).getName(0).toString());
            for (String name : FileTrees.names(original)) {
                if (!next.map(name::equals).orElse(hidden.contains(name))
                        && !SourceTree.isOfOtherTools(original.resolve(name))) {
                    reflect(original.resolve(name), likeness.resolve(name));
                }
            }
            if (next.isEmpty()) {
                return likeness;
            }
            original = original.resolve(next.get());
            likeness = likeness.resolve(next.get());
        }
    }

    private static void reflect(Path original, Path likeness) throws IOException {
        if (!Host.isWindows()) {
            Files.createSymbolicLink(likeness, original);
            return;
        }
        for (Path file : Files.isDirectory(original)
                ? FileTrees.files(original, inner -> !SourceTree.isOfOtherTools(inner))
                : List.of(original)) {
            Path copy = likeness.resolve(original.relativize(file));
            Files.createDirectories(FileTrees.parent(copy));
            Files.copy(file, copy);
        }
    }
}

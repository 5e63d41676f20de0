package dev.fpcmaven.compiler;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Where a Linux target's C library and its like are, when the compiler would not find them by itself.
 *
 * @param sysroot the folder that stands for the target system's {@code /}
 * @param folders those with its libraries, in the order to search them
 */
public record SystemLibraries(Optional<Path> sysroot, List<Path> folders) {
    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    public Optional<Path> find(String fileName) {
        return folders.stream()
                .map(folder -> folder.resolve(fileName))
                .filter(Files::exists)
                .findFirst();
    }

    public List<Path> files() {
        return folders.stream()
                .flatMap(folder -> FileTrees.readableNames(folder).stream().map(folder::resolve))
                .toList();
    }

    /** The file that a link means. One with an absolute path was made on the other system, and starts from its root. */
    public Path follow(Path file) {
        Path reached = file;
        boolean rerooted = false;
        for (int links = 0; sysroot.isPresent() && links < MOST_LINKS && Files.isSymbolicLink(reached); links++) {
            Path target = targetOf(reached);
            boolean leaves = target.isAbsolute() && !target.startsWith(sysroot.get());
            reached = leaves ? sysroot.get().resolve(target.toString().substring(1)) : reached.resolveSibling(target);
            rerooted |= leaves;
        }
        return rerooted ? reached : file;
    }

    private static Path targetOf(Path link) {
        try {
            return Files.readSymbolicLink(link);
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }
}

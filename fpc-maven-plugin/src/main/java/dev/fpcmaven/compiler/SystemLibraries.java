package dev.fpcmaven.compiler;

import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.ContentHash;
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
        try {
            Path target = Files.isSymbolicLink(file) ? Files.readSymbolicLink(file) : Path.of("");
            return sysroot.filter(root -> target.isAbsolute() && !target.startsWith(root))
                    .map(root -> root.resolve(target.toString().substring(1)))
                    .orElse(file);
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }

    /** Changes when a sysroot's libraries are replaced. It may hold gigabytes, so only start-up code is read. */
    public ContentHash hash() {
        StringBuilder listing = new StringBuilder();
        for (Path file : sysroot.isPresent() ? files() : List.<Path>of()) {
            String name = FileTrees.name(file);
            listing.append(name)
                    .append(
                            name.matches(".*\\.o|libc(_nonshared\\.a|\\.so.*)")
                                    ? Checksum.ofFile(follow(file))
                                    : follow(file).toFile().length())
                    .append('\n');
        }
        return ContentHash.ofText(listing.toString());
    }
}

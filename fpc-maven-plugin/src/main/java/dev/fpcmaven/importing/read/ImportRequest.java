package dev.fpcmaven.importing.read;

import dev.fpcmaven.io.FileTrees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What the user has asked for.
 *
 * @param also what to take although it would be set aside: demos, tools, tests, all, or paths
 * @param check whether to compile what is written
 */
public record ImportRequest(Path from, boolean overwrite, List<String> also, boolean check) {
    public Path root() {
        return Files.isDirectory(from) ? from : FileTrees.parent(from);
    }
}

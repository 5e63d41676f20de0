package dev.fpcmaven.module;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.OutputFolder;
import dev.fpcmaven.io.ledger.OutputLedger;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Resolves the paths of a POM, which may have been written on Windows.
 *
 * @param root where the plugin's paths start
 * @param home the POM's own folder, which is the root unless the sources are fetched
 */
public record ModuleFolders(Path root, Path buildDirectory, Path home) {
    public static final String SOURCES = "src/main/pascal";
    public static final String TESTS = "src/test/pascal";

    /** Where fetched sources are, in the build folder. That is then the root. */
    public static final String UPSTREAM = "upstream";

    public ModuleFolders(Path root, Path buildDirectory) {
        this(root, buildDirectory, root);
    }

    /** The plugin's own files under {@code target}. */
    public Path work() {
        return buildDirectory.resolve("fpc");
    }

    /** A folder of {@code target} that users look into. */
    public OutputFolder output(String name) {
        return new OutputFolder(buildDirectory.resolve(name), work().resolve("ledger/" + name));
    }

    /** The files of {@code target} itself, such as its archives, and the single files that goals write below it. */
    public OutputLedger ownFiles() throws IOException {
        return new OutputFolder(buildDirectory, work().resolve("ledger")).namesOf("goals");
    }

    /** Writes one of those files, and returns its place. */
    public Path write(String path, byte[] content) throws IOException {
        ownFiles().add(Map.of(path, Content.of(content)));
        return buildDirectory.resolve(path);
    }

    public Path resolve(String path) {
        return FileTrees.resolveBlind(root, path);
    }

    /** Folders that must exist, unless the build is yet to generate them. */
    public List<Path> existing(String element, List<String> paths) {
        List<Path> folders = paths.stream().map(this::resolve).toList();
        folders.forEach(folder -> requireFolder(element, folder));
        return folders;
    }

    public void requireFolder(String element, Path folder) {
        if (!FileTrees.isFolder(folder)
                && (!folder.startsWith(buildDirectory) || (!root.equals(home) && folder.startsWith(root)))) {
            throw new BuildException("<" + element + "> names " + folder + ", which is not a folder.");
        }
    }
}

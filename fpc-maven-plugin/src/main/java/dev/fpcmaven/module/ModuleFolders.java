package dev.fpcmaven.module;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Resolves the paths of a POM, which may have been written on Windows. */
public record ModuleFolders(Path root, Path buildDirectory) {
    public static final String SOURCES = "src/main/pascal";
    public static final String TESTS = "src/test/pascal";

    /** The plugin's own files under {@code target}. */
    public Path work() {
        return buildDirectory.resolve("fpc");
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
        if (!Files.isDirectory(folder) && !folder.startsWith(buildDirectory)) {
            throw new BuildException("<" + element + "> names " + folder + ", which is not a folder.");
        }
    }

    /** What Maven and other plugins have added to a list of source roots, less Java's default. */
    public List<Path> addedRoots(List<String> roots, String javaDefault) {
        return roots.stream()
                .map(this::resolve)
                .filter(folder -> !folder.equals(root.resolve(javaDefault)))
                .toList();
    }
}

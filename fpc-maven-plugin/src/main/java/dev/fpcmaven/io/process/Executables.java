package dev.fpcmaven.io.process;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Host;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Finds programs as a shell would, without one. */
public final class Executables {
    private Executables() {}

    /** The program of this name in one of the given folders, or else on the PATH. */
    public static Optional<Path> find(String name, Path... firstFolders) {
        List<Path> folders = new ArrayList<>(List.of(firstFolders));
        for (String entry :
                Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1)) {
            try {
                if (!entry.isEmpty()) {
                    folders.add(Path.of(entry).toAbsolutePath());
                }
            } catch (InvalidPathException e) {
                // A shell passes over a malformed entry too.
            }
        }
        for (Path folder : folders) {
            Optional<Path> found = at(folder.resolve(name));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** The program at this path, which may lack its {@code .exe}. */
    public static Optional<Path> at(Path file) {
        for (Path candidate : List.of(file, file.resolveSibling(FileTrees.name(file) + ".exe"))) {
            if (candidate.toFile().isFile() && candidate.toFile().canExecute()) {
                return Optional.of(candidate);
            }
        }
        return Optional.empty();
    }

    /** A helper program, or an error that says which Debian package has it. */
    public static Path require(String name, String debianPackage, Path... firstFolders) {
        return find(name, firstFolders)
                .orElseThrow(() -> new BuildException("The program " + name + " is not on the PATH. "
                        + Host.advice(
                                "Install it, and add its folder to the PATH.",
                                "Install it, for example with Homebrew.",
                                "On Debian and Ubuntu, install the package " + debianPackage + ".")));
    }

    /** Whether a program is named by its path, and so is not looked for on the PATH. */
    public static boolean isPath(String name) {
        return name.contains("/") || name.contains("\\");
    }
}

package dev.fpcmaven.lazarus.searchpath;

import dev.fpcmaven.model.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A project as Lazarus or fpmake describes it, for one target.
 *
 * @param root the folder that excludes start from
 * @param units the files that it lists, which are built with all that they reach
 * @param options its mode, defines and the like, and no folders but those for the linker
 */
public record SearchPaths(
        Path root,
        List<Path> unitPath,
        List<Path> includePath,
        List<Path> units,
        List<Path> programs,
        Settings options) {
    public SearchPaths in(Path otherRoot) {
        return new SearchPaths(otherRoot, unitPath, includePath, units, programs, options);
    }

    /** With other files to start from. */
    public SearchPaths listing(List<Path> otherUnits, List<Path> otherPrograms) {
        return new SearchPaths(root, unitPath, includePath, otherUnits, otherPrograms, options);
    }

    /** With more options. Their source and include folders go on the paths. */
    public SearchPaths plus(Settings more) {
        Settings.Builder rest = Settings.builder()
                .add(options)
                .libraryDirectories(more.libraryDirectories())
                .defines(more.defines())
                .compilerArgs(more.compilerArgs())
                .lazarusPackages(more.lazarusPackages())
                .dependencyDefines(more.dependencyDefines());
        more.mode().ifPresent(rest::mode);
        return new SearchPaths(
                root,
                Stream.concat(unitPath.stream(), more.sourceDirectories().stream())
                        .toList(),
                Stream.concat(includePath.stream(), more.includeDirectories().stream())
                        .toList(),
                units,
                programs,
                rest.build());
    }
}

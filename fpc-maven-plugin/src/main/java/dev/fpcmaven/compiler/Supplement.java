package dev.fpcmaven.compiler;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What the build adds to an installation, so that it can compile for a target. None of it is part of a key by its
 * place: the compiler, the units and the libraries count by their content.
 *
 * @param compiler a cross compiler, to run in place of the installed one
 * @param runtimeLibrary the folder of the target's RTL
 * @param packages the list of the compiler's packages, whose units are built as they are reached
 */
public record Supplement(
        Optional<Path> compiler,
        Optional<Path> runtimeLibrary,
        Optional<Path> packages,
        Optional<SystemLibraries> libraries) {
    public static final Supplement NONE =
            new Supplement(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    public Supplement withCompiler(Path executable) {
        return new Supplement(Optional.of(executable), runtimeLibrary, packages, libraries);
    }

    public Supplement withRuntimeLibrary(Path folder) {
        return new Supplement(compiler, Optional.of(folder), packages, libraries);
    }

    public Supplement with(Optional<Path> packageList, Optional<SystemLibraries> systemLibraries) {
        return new Supplement(compiler, runtimeLibrary, packageList, systemLibraries);
    }
}

package dev.fpcmaven.importing.translate;

import dev.fpcmaven.artifact.AllowedOptions;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Keeps fetched sources from naming a program to run, or a file of this machine to publish. */
record Confinement(ImportRequest request, Set<String> notes) {
    SearchPaths of(SearchPaths paths) {
        if (request.fetched().isEmpty()) {
            return paths;
        }
        Settings options = paths.options();
        return new SearchPaths(
                paths.root(),
                inside(paths.unitPath()),
                inside(paths.includePath()),
                inside(paths.units()),
                inside(paths.programs()),
                options.withLibraryDirectories(inside(options.libraryDirectories()))
                        .withCompilerArgs(kept(
                                options.compilerArgs(),
                                AllowedOptions::allows,
                                "fetched sources may not pass that option")));
    }

    private List<Path> inside(List<Path> places) {
        return kept(places, place -> place.normalize().startsWith(request.root()), "it is outside the fetched sources");
    }

    private <T> List<T> kept(List<T> all, Predicate<T> allowed, String reason) {
        all.stream().filter(allowed.negate()).forEach(one -> notes.add(one + " is left out, because " + reason + "."));
        return all.stream().filter(allowed).toList();
    }
}

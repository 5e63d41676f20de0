package dev.fpcmaven.importing;

import dev.fpcmaven.importing.read.BuildFiles;
import dev.fpcmaven.importing.read.FpcmakeReader;
import dev.fpcmaven.importing.read.FpmakeReader;
import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.importing.read.LazarusReader;
import dev.fpcmaven.importing.read.LooseTests;
import dev.fpcmaven.importing.read.PMakeReader;
import dev.fpcmaven.importing.read.PackageFacts;
import dev.fpcmaven.importing.read.PasBuildReader;
import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.source.StronglyConnected;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what a project's own files describe, and chooses of that as a person would. */
record ModuleChoice(
        ImportRequest request, BuildFiles found, PackageFacts facts, ImportContext context, Set<String> notes) {
    static final String CHOICES =
            "Give -Dfpc.from an .lpk, an .lpi, an fpmake.pp, a Makefile.fpc, a PMake.txt, a project.xml or a folder.";

    /** None, if there are only bare sources that need not be a library. */
    List<ProjectDescription> describe(LooseTests loose) throws IOException {
        List<Path> files = found.choose();
        List<ProjectDescription> all = new ArrayList<>();
        for (ProjectDescription module : files.isEmpty() ? List.<ProjectDescription>of() : read(files)) {
            all.addAll(loose.withRunnersApart(module));
        }
        if (all.isEmpty() && !files.isEmpty() && !wantsLibrary()) {
            throw new BuildException(files.get(0) + " has no unit, program or library for any of " + context.targets()
                    + "." + notes.stream().map(note -> "\n" + note).collect(Collectors.joining()));
        }
        if (all.stream().noneMatch(ModuleChoice::isLibrary)) {
            addLibrary(all);
        }
        if (request.fetched().isPresent()
                && all.stream().anyMatch(ModuleChoice::isLibrary)
                && request.also().isEmpty()
                && request.selection().only().isEmpty()) {
            List<ProjectDescription> programs = all.stream()
                    .filter(module -> !isLibrary(module)
                            && module.kind() != ProjectDescription.Kind.TESTS
                            && all.stream().noneMatch(other -> other.siblings().contains(module.artifactId())))
                    .toList();
            found.note(
                    "Only libraries are taken from fetched sources, and not the programs in",
                    programs.stream().map(ProjectDescription::home).distinct().toList(),
                    "To take them, pass -Dfpc.also=all, or name them in -Dfpc.only.");
            all.removeAll(programs);
        }
        return named(all);
    }

    private boolean wantsLibrary() {
        return request.selection().library()
                || request.fetched().isPresent()
                || facts.sources().isPresent();
    }

    /** Without being asked, units are a library if several projects share them, or if only tests and examples use them. */
    private void addLibrary(List<ProjectDescription> all) throws IOException {
        LooseLibrary loose = new LooseLibrary(request, found.all(), facts, context, notes);
        List<Path> folders = loose.folders();
        List<ProjectDescription> programs = all.stream()
                .filter(module -> module.kind() != ProjectDescription.Kind.TESTS)
                .toList();
        Predicate<ProjectDescription> borrows = module -> folders.stream()
                .anyMatch(folder -> !folder.startsWith(module.home())
                        && !module.home().startsWith(folder)
                        && module.pathsOn(context.host()).unitPath().contains(folder));
        boolean shared = all.stream().filter(borrows).count() > 1
                && programs.stream().allMatch(borrows)
                && (programs.size() != 1 || found.hasExamples());
        if (folders.isEmpty()
                || !(wantsLibrary() || shared || (programs.isEmpty() && (!all.isEmpty() || found.hasExamples())))) {
            return;
        }
        loose.describe(folders, request.check())
                .map(library ->
                        all.stream().anyMatch(other -> other.artifactId().equals(library.artifactId()))
                                ? library.with(ProjectDescription.About.named(library.artifactId() + "-lib"))
                                : library)
                .ifPresent(library -> {
                    all.replaceAll(module -> borrows.test(module)
                            ? module.with(
                                    module.paths(),
                                    Stream.concat(module.siblings().stream(), Stream.of(library.artifactId()))
                                            .toList())
                            : module);
                    all.add(0, library);
                });
    }

    /** What {@code fpc.only} and {@code fpc.except} leave. Tests stay with what they test. */
    private List<ProjectDescription> named(List<ProjectDescription> all) {
        Map<String, List<String>> needs = new LinkedHashMap<>();
        all.forEach(module -> needs.put(module.artifactId(), module.siblings()));
        Function<String, Set<String>> closure =
                id -> StronglyConnected.components(List.of(id), each -> needs.getOrDefault(each, List.of())).stream()
                        .flatMap(List::stream)
                        .collect(Collectors.toSet());
        Set<String> only = ids(request.selection().only(), needs.keySet()).stream()
                .flatMap(id -> closure.apply(id).stream())
                .collect(Collectors.toSet());
        List<String> except = ids(request.selection().except(), needs.keySet());
        List<ProjectDescription> kept = all.stream()
                .filter(module -> Collections.disjoint(closure.apply(module.artifactId()), except))
                .filter(module -> only.isEmpty()
                        || only.contains(module.artifactId())
                        || (module.kind() == ProjectDescription.Kind.TESTS
                                && !module.siblings().isEmpty()
                                && only.containsAll(module.siblings())))
                .toList();
        if (kept.isEmpty() && !all.isEmpty()) {
            throw new BuildException("-Dfpc.except leaves nothing to import. What requires a package is left with it.");
        }
        return kept;
    }

    private static List<String> ids(List<String> names, Set<String> known) {
        List<String> ids = names.stream()
                .map(name -> ImportContext.artifactId(name.replaceFirst("(?i)\\.lp[ki]$", "")))
                .toList();
        for (String id : ids) {
            if (!known.contains(id)) {
                throw new BuildException("There is no package or project " + id + " to take or to leave. There are: "
                        + String.join(", ", known) + ".");
            }
        }
        return ids;
    }

    private static boolean isLibrary(ProjectDescription module) {
        return module.kind() == ProjectDescription.Kind.LIBRARY;
    }

    private List<ProjectDescription> read(List<Path> files) throws IOException {
        Path first = files.get(0);
        if (LazarusFile.isOne(FileTrees.name(first))) {
            return new LazarusReader(context, notes).read(files);
        }
        return switch (BuildFiles.lowerName(first)) {
            case BuildFiles.FPMAKE -> FpmakeReader.read(first, context, notes);
            case BuildFiles.FPCMAKE -> FpcmakeReader.read(first, context, notes);
            case BuildFiles.PMAKE -> PMakeReader.read(first, context, notes);
            case BuildFiles.PASBUILD -> PasBuildReader.read(first, context, notes);
            default -> throw new BuildException(first + " cannot be imported. " + CHOICES);
        };
    }
}

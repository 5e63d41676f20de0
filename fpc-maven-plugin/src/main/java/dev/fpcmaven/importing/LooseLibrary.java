package dev.fpcmaven.importing;

import dev.fpcmaven.importing.read.FolderRole;
import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.importing.read.PackageFacts;
import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.importing.translate.BareSources;
import dev.fpcmaven.importing.translate.ImportedModule;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Tokens;
import dev.fpcmaven.source.scan.Use;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes a library of sources that no package describes. It tries each syntax mode, leaves out the units that do not compile in
 * it, and takes the mode that keeps the most. */
record LooseLibrary(
        ImportRequest request, List<Path> files, PackageFacts facts, ImportContext context, Set<String> notes) {
    private static final int MOST_ROUNDS = 12;
    private static final Pattern IN_A_MESSAGE = Pattern.compile("(?m)^(.+?):\\[\\d+[,\\]]");

    private record Attempt(ImportedModule module, Set<String> notes, boolean whole) {}

    /** The folders with units that are no program's own. The one with the most counts even if a program lies in it. */
    List<Path> folders() throws IOException {
        Map<Path, Integer> units = new TreeMap<>();
        Set<Path> ofPrograms = new HashSet<>();
        for (Path file : files) {
            if (SourceTree.isPascal(FileTrees.name(file))
                    && FolderRole.DEMOS.above(file, request.root()).isEmpty()
                    && FolderRole.TESTS.above(file, request.root()).isEmpty()
                    && facts.sources().stream().allMatch(file::startsWith)) {
                if (Tokens.isProgram(file)) {
                    ofPrograms.add(FileTrees.parent(file));
                } else {
                    units.merge(FileTrees.parent(file), 1, Integer::sum);
                }
            }
        }
        List<Path> apart = units.keySet().stream()
                .filter(folder ->
                        !ofPrograms.contains(folder) || FileTrees.name(folder).matches("(?i)src|sources?|lib|units"))
                .toList();
        return apart.isEmpty()
                ? units.keySet().stream().max(Comparator.comparing(units::get)).stream()
                        .toList()
                : apart;
    }

    Optional<ProjectDescription> describe(List<Path> folders, boolean check) throws IOException {
        List<Coordinates> dependencies = facts.dependencies(context, notes::add);
        Set<UnitName> provided = context.unitsOf(dependencies);
        List<Path> units = files.stream()
                .filter(file -> SourceTree.isPascal(FileTrees.name(file)) && folders.contains(file.getParent()))
                .toList();
        List<String> packages = lazarusPackages(units, provided);
        if (dependencies.stream()
                .anyMatch(each -> context.repositories().resolve(each).isEmpty())) {
            // Any unit may be in what is missing.
            for (Path file : units) {
                context.scan(file, Settings.NONE).uses().forEach(use -> provided.add(use.unit()));
            }
        }
        Attempt best = null;
        for (Optional<SyntaxMode> mode :
                List.of(Optional.<SyntaxMode>empty(), Optional.of(SyntaxMode.OBJFPC), Optional.of(SyntaxMode.DELPHI))) {
            if (best != null
                    && (best.whole()
                            || best.module()
                                            .settings()
                                            .values()
                                            .iterator()
                                            .next()
                                            .effectiveMode()
                                    == mode.orElseThrow())) {
                continue;
            }
            Attempt attempt = attempt(
                    mode, new BareSources.AsLibrary(folders, dependencies, provided, packages, new HashSet<>()), check);
            best = best == null
                            || unitsOf(attempt.module(), context.host()).size()
                                    > unitsOf(best.module(), context.host()).size()
                    ? attempt
                    : best;
        }
        ImportedModule module = Objects.requireNonNull(best).module();
        notes.addAll(best.notes());
        Map<Target, SearchPaths> paths = new LinkedHashMap<>();
        for (Map.Entry<Target, Settings> each : module.settings().entrySet()) {
            Settings settings = each.getValue();
            List<Path> includes =
                    SourceTree.of(new ModuleSpec(request.root(), settings), each.getKey()).files().stream()
                            .filter(file -> !file.excluded()
                                    && file.isFor(each.getKey())
                                    && FileTrees.name(file.path()).matches("(?i).*\\.inc"))
                            .map(file -> FileTrees.parent(file.path()))
                            .distinct()
                            .toList();
            Settings.Builder options = Settings.builder()
                    .defines(settings.defines())
                    .compilerArgs(settings.compilerArgs())
                    .lazarusPackages(packages);
            settings.mode().filter(mode -> mode != SyntaxMode.OBJFPC).ifPresent(options::mode);
            paths.put(
                    each.getKey(),
                    new SearchPaths(
                            request.root(),
                            List.of(),
                            includes,
                            unitsOf(module, each.getKey()),
                            List.of(),
                            options.build()));
        }
        return unitsOf(module, context.host()).isEmpty()
                ? Optional.empty()
                : Optional.of(ProjectDescription.plain(
                        facts.about(),
                        request.root(),
                        ProjectDescription.Kind.LIBRARY,
                        paths,
                        List.of(),
                        dependencies));
    }

    private Attempt attempt(Optional<SyntaxMode> mode, BareSources.AsLibrary library, boolean check)
            throws IOException {
        for (int round = 0; ; round++) {
            Set<String> said = new LinkedHashSet<>();
            ImportedModule module =
                    BareSources.read(request, new BareSources.Guess(mode, false, Optional.of(library)), context, said);
            List<Path> blamed = check && round < MOST_ROUNDS
                    ? IN_A_MESSAGE
                            .matcher(TrialBuild.of(List.of(module), context)
                                    .get(0)
                                    .problem()
                                    .orElse(""))
                            .results()
                            .map(found -> Path.of(found.group(1)))
                            .toList()
                    : List.of();
            if (!library.broken().addAll(blamed)) {
                return new Attempt(module, said, library.broken().isEmpty());
            }
        }
    }

    private List<Path> unitsOf(ImportedModule module, Target target) throws IOException {
        List<Path> units = new ArrayList<>();
        for (TreeFile file : SourceTree.of(
                        new ModuleSpec(request.root(), module.settings().getOrDefault(target, Settings.NONE)), target)
                .pascalFiles()) {
            if (!Tokens.isProgram(file.path())) {
                units.add(file.path());
            }
        }
        return units;
    }

    /** A package of Lazarus is required if a third of the units or more use it. For fewer, it is better to leave those out. The units that are then to be had are added to those provided. */
    private List<String> lazarusPackages(List<Path> units, Set<UnitName> provided) throws IOException {
        Set<UnitName> own = units.stream().map(UnitName::ofFile).collect(Collectors.toSet());
        Map<UnitName, Optional<String>> packages = new HashMap<>();
        Map<String, Set<Path>> users = new TreeMap<>();
        for (Path unit : context.lazarus().isPresent() ? units : List.<Path>of()) {
            for (Use use : context.scan(unit, Settings.NONE).uses()) {
                UnitName name = use.unit();
                if (use.certain() && !own.contains(name) && !provided.contains(name) && !context.isBundled(name)) {
                    if (!packages.containsKey(name)) {
                        packages.put(name, context.lazarus().orElseThrow().packageWith(name));
                    }
                    Objects.requireNonNull(packages.get(name))
                            .ifPresent(found -> users.computeIfAbsent(found, key -> new HashSet<>())
                                    .add(unit));
                }
            }
        }
        List<String> required = users.entrySet().stream()
                .filter(each -> 3 * each.getValue().size() >= units.size())
                .map(Map.Entry::getKey)
                .toList();
        for (LazarusFile file : required.isEmpty()
                ? List.<LazarusFile>of()
                : context.lazarus().orElseThrow().closure(required)) {
            packages.forEach((unit, found) -> found.filter(file.name()::equals).ifPresent(any -> provided.add(unit)));
        }
        return required;
    }
}

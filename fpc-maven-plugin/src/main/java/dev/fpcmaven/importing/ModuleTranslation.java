package dev.fpcmaven.importing;

import dev.fpcmaven.artifact.AllowedOptions;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.lazarus.searchpath.TranslatedSettings;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.ScannedSource;
import dev.fpcmaven.source.StronglyConnected;
import dev.fpcmaven.source.Use;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Translates the modules of one import, each after those that it needs, and gives each a folder for its POM. */
final class ModuleTranslation {
    private static final Set<UnitName> FPCUNIT = Set.of(UnitName.of("fpcunit"), UnitName.of("testregistry"));

    private final ImportContext context;
    private final Set<String> notes;
    private final Path root;
    private final boolean single;
    private final Map<String, ProjectDescription> described = new LinkedHashMap<>();
    private final Map<String, ImportedModule> modules = new LinkedHashMap<>();
    private final Map<String, Set<UnitName>> units = new HashMap<>();

    private ModuleTranslation(ImportContext context, Set<String> notes, Path root, boolean single) {
        this.single = single;
        this.context = context;
        this.notes = notes;
        this.root = root;
    }

    static List<ImportedModule> of(List<ProjectDescription> all, Path root, ImportContext context, Set<String> notes)
            throws IOException {
        List<ImportedModule> modules = translate(all, new ModuleTranslation(context, notes, root, all.size() == 1));
        // A package and its tests may have come to one module, which needs no reactor around it.
        return modules.size() == 1 && all.size() > 1
                ? translate(all, new ModuleTranslation(context, notes, root, true))
                : modules;
    }

    private static List<ImportedModule> translate(List<ProjectDescription> all, ModuleTranslation translation)
            throws IOException {
        all.forEach(module -> translation.described.put(module.artifactId(), module));
        for (String id : translation.withAllNeeded(translation.described.keySet())) {
            ProjectDescription module = translation.described(id);
            if (module.kind() == ProjectDescription.Kind.TESTS) {
                translation.addTests(module);
            } else {
                translation.add(module, module.paths());
            }
        }
        return List.copyOf(translation.modules.values());
    }

    private void add(ProjectDescription module, Map<Target, SearchPaths> paths) throws IOException {
        Path folder = folderOf(module);
        Map<Target, Settings> settings = new LinkedHashMap<>();
        Map<String, String> reasons = new HashMap<>();
        Set<UnitName> own = new HashSet<>();
        TranslatedSettings.Style style = TranslatedSettings.Style.SHORTER;
        boolean registers = false;
        for (Map.Entry<Target, SearchPaths> entry : paths.entrySet()) {
            TranslatedSettings translation =
                    translate(module, entry.getValue().in(folder), entry.getKey(), Set.of(), style);
            style = style == TranslatedSettings.Style.SHORTER ? translation.style() : style;
            settings.put(entry.getKey(), translation.settings());
            translation.reasons().forEach(reasons::putIfAbsent);
            own.addAll(translation.units().keySet());
            notes.addAll(translation.notes());
            registers |= translation.foreignUses().contains(UnitName.of("LazarusPackageIntf"));
        }
        Packaging packaging = switch (module.kind()) {
            case LIBRARY, TESTS -> Packaging.LIBRARY;
            case PROGRAM -> Packaging.PROGRAM;
            case SHARED_LIBRARY -> Packaging.SHARED_LIBRARY;
        };
        boolean needsFcl = registers;
        settings.replaceAll((target, one) -> tidied(one, packaging, needsFcl));
        List<Coordinates> dependencies = new ArrayList<>();
        siblingsOf(module)
                .forEach(id -> dependencies.add(new Coordinates(
                        context.groupId(), id, described(id).about().versionOrDefault())));
        dependencies.addAll(module.dependencies());
        units.put(module.artifactId(), own);
        modules.put(
                module.artifactId(),
                new ImportedModule(
                        module.about(),
                        folder,
                        packaging,
                        settings,
                        reasons,
                        Settings.NONE,
                        dependencies,
                        module.profiles()));
    }

    /** An FPCUnit project becomes the tests of the one package that it tests, or else a module with what it tests. */
    private void addTests(ProjectDescription project) throws IOException {
        Target host = context.host();
        SearchPaths paths = Objects.requireNonNull(project.paths().get(host));
        TranslatedSettings all = translate(project, paths, host, Set.of(), TranslatedSettings.Style.LIST_THE_UNITS);
        List<Path> testFolders = new ArrayList<>();
        all.units().values().stream()
                .filter(ModuleTranslation::usesFpcUnit)
                .forEach(unit -> testFolders.add(FileTrees.parent(unit.file())));
        Map<Boolean, List<Path>> byRole = all.units().values().stream()
                .map(ScannedSource::file)
                .collect(Collectors.partitioningBy(file -> testFolders.stream().anyMatch(file::startsWith)));
        List<Path> tested = byRole.getOrDefault(false, List.of());
        boolean joins = tested.isEmpty()
                && project.siblings().size() == 1
                && project.dependencies().isEmpty()
                && module(project.siblings().get(0)).tests().equals(Settings.NONE)
                && Objects.requireNonNull(module(project.siblings().get(0))
                                        .settings()
                                        .get(host))
                                .effectiveMode()
                        == paths.options().effectiveMode();
        String owner = joins ? project.siblings().get(0) : project.artifactId();
        if (!joins) {
            Map<Target, SearchPaths> main = new LinkedHashMap<>();
            project.paths()
                    .forEach((target, one) -> main.put(
                            target,
                            new SearchPaths(
                                    one.root(),
                                    one.unitPath().stream()
                                            .filter(folder ->
                                                    tested.stream().anyMatch(file -> folder.equals(file.getParent())))
                                            .toList(),
                                    one.includePath(),
                                    tested,
                                    List.of(),
                                    one.options())));
            add(project, main);
        }
        SearchPaths testPaths = new SearchPaths(
                module(owner).folder(),
                testFolders,
                List.of(),
                byRole.getOrDefault(true, List.of()),
                List.of(),
                paths.options());
        Settings tests = translate(
                        project, testPaths, host, units.getOrDefault(owner, Set.of()), TranslatedSettings.Style.SHORTER)
                .settings();
        modules.put(
                owner,
                module(owner)
                        .withTests(Settings.builder()
                                .sourceDirectories(tests.sourceDirectories())
                                .excludes(tests.excludes())
                                .units(tests.units())
                                .defines(joins ? paths.options().defines() : List.of())
                                .build()));
    }

    private TranslatedSettings translate(
            ProjectDescription module,
            SearchPaths paths,
            Target target,
            Set<UnitName> alsoProvided,
            TranslatedSettings.Style style)
            throws IOException {
        Set<UnitName> provided = new HashSet<>(alsoProvided);
        SearchPaths all = paths;
        for (String id : withAllNeeded(siblingsOf(module))) {
            provided.addAll(units.getOrDefault(id, Set.of()));
            all = all.plus(described(id).usage().getOrDefault(target, Settings.NONE));
        }
        return TranslatedSettings.of(all, target, context.symbols(target), provided, style);
    }

    private Settings tidied(Settings settings, Packaging packaging, boolean needsFcl) {
        List<String> arguments = new ArrayList<>(new LinkedHashSet<>(settings.compilerArgs()));
        for (String argument : packaging == Packaging.LIBRARY ? List.copyOf(arguments) : List.<String>of()) {
            if (!AllowedOptions.allows(argument)) {
                arguments.remove(argument);
                notes.add(
                        "The option " + argument
                                + " is left out, because a published library may not pass it. Give it to the programs that need it.");
            }
        }
        // Every Lazarus package requires FCL. Its units come with the compiler, but for the one that talks to the IDE.
        return settings.withCompilerArgs(arguments)
                .withLazarusPackages(settings.lazarusPackages().stream()
                        .filter(name -> needsFcl || !name.equalsIgnoreCase("FCL"))
                        .toList());
    }

    /** Beside the file that describes it, unless the reactor's POM or another module's is there. */
    private Path folderOf(ProjectDescription module) {
        if (single) {
            return root;
        }
        boolean taken = module.home().equals(root)
                || modules.values().stream().anyMatch(other -> other.folder().equals(module.home()));
        return taken || !module.home().startsWith(root)
                ? root.resolve("modules").resolve(module.artifactId())
                : module.home();
    }

    private static boolean usesFpcUnit(ScannedSource unit) {
        return unit.uses().stream().map(Use::unit).anyMatch(FPCUNIT::contains);
    }

    private List<String> withAllNeeded(Collection<String> ids) {
        return StronglyConnected.components(ids, id -> siblingsOf(described(id))).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** A package without a unit or program has not become a module. */
    private List<String> siblingsOf(ProjectDescription module) {
        return module.siblings().stream()
                .filter(described::containsKey)
                .distinct()
                .toList();
    }

    private ProjectDescription described(String id) {
        return Objects.requireNonNull(described.get(id), id);
    }

    private ImportedModule module(String id) {
        return Objects.requireNonNull(modules.get(id), id);
    }
}

package dev.fpcmaven.importing.translate;

import dev.fpcmaven.artifact.AllowedOptions;
import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.lazarus.searchpath.TranslatedSettings;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Exports;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.ProgramChoice;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.StronglyConnected;
import dev.fpcmaven.source.scan.ScannedSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Translates the modules of one import, each after those that it needs, and gives each a folder for its POM. */
public final class ModuleTranslation {
    private final ImportContext context;
    private final Set<String> notes;
    private final Path root;
    private final boolean single;

    private final Confinement confinement;
    private final Map<String, ProjectDescription> described = new LinkedHashMap<>();
    private final Map<String, ImportedModule> modules = new LinkedHashMap<>();
    private final Map<String, Set<UnitName>> units = new HashMap<>();
    private final Map<Path, List<String>> owners = new HashMap<>();
    private final Map<String, List<String>> leftOut = new HashMap<>();
    private final TestTranslation tests;

    private ModuleTranslation(ImportContext context, Set<String> notes, ImportRequest request, boolean single) {
        this.single = single || request.fetched().isPresent();
        this.confinement = new Confinement(request, notes);
        this.context = context;
        this.notes = notes;
        this.root = request.root();
        this.tests = new TestTranslation(this, context, notes);
    }

    public static ModuleTranslation of(
            List<ProjectDescription> all, ImportRequest request, ImportContext context, Set<String> notes)
            throws IOException {
        ModuleTranslation translation = new ModuleTranslation(context, notes, request, all.size() == 1).translate(all);
        // A package and its tests may have come to one module, which needs no reactor around it.
        return translation.modules.size() == 1 && !translation.single
                ? new ModuleTranslation(context, notes, request, true).translate(all)
                : translation;
    }

    /** Each after those that it needs. */
    public List<ImportedModule> modules() {
        return List.copyOf(modules.values());
    }

    /** The units and programs that are built, or that tests are taken from. */
    public Set<Path> files() {
        return Stream.concat(owners.keySet().stream(), tests.files().stream()).collect(Collectors.toSet());
    }

    /** The modules that build a file. */
    List<String> ownersOf(Path file) {
        return owners.getOrDefault(file, List.of());
    }

    public Set<UnitName> unitsOf(String id) {
        return units.getOrDefault(id, Set.of());
    }

    private ModuleTranslation translate(List<ProjectDescription> all) throws IOException {
        all.forEach(module -> described.put(module.artifactId(), module));
        List<ProjectDescription> ordered = new ArrayList<>(
                withAllNeeded(described.keySet()).stream().map(this::described).toList());
        ordered.sort(Comparator.comparing(module -> module.kind() == ProjectDescription.Kind.TESTS));
        for (ProjectDescription module : ordered) {
            try {
                if (module.kind() == ProjectDescription.Kind.TESTS) {
                    tests.add(module);
                } else {
                    add(module);
                }
            } catch (BuildException e) {
                if (modules.isEmpty() && module.equals(ordered.get(ordered.size() - 1))) {
                    throw e;
                }
                described.remove(module.artifactId());
                notes.add(module.artifactId() + " is left out. " + e.getMessage());
                leftOut.put(module.artifactId(), module.siblings());
            }
        }
        tests.byOwner().forEach((id, taken) -> modules.put(id, module(id).withTests(taken)));
        return this;
    }

    void add(ProjectDescription module) throws IOException {
        Path folder = folderOf(module);
        Map<Target, TranslatedSettings> translations = onEachTarget(module, module.paths(), folder);
        Optional<String> packageUnit = module.extras().packageUnit();
        if (module.kind() == ProjectDescription.Kind.LIBRARY
                && translations.values().stream().allMatch(one -> one.units().isEmpty())
                && module.usage().values().stream()
                        .allMatch(usage -> usage.includeDirectories().isEmpty())) {
            throw new BuildException(
                    module.artifactId() + " has no unit" + (module.siblings().isEmpty() ? "." : " of its own."));
        }
        Packaging packaging = switch (module.kind()) {
            case LIBRARY, TESTS -> Packaging.LIBRARY;
            case PROGRAM -> Packaging.PROGRAM;
            case SHARED_LIBRARY -> Packaging.SHARED_LIBRARY;
        };
        Map<String, String> reasons = new HashMap<>();
        Set<UnitName> own = packageUnit.stream().map(UnitName::of).collect(Collectors.toCollection(HashSet::new));
        oldPackageUnit(module, folder).forEach(exclude -> reasons.put(exclude, "generated anew"));
        translations.values().forEach(translation -> {
            own.addAll(translation.units().keySet());
            notes.addAll(translation.notes());
        });
        Map<Target, Settings> settings = settingsOf(module, translations, packaging, folder, reasons);
        List<ImportedModule.Profile> profiles = new ArrayList<>();
        for (ProjectDescription.Profile profile : module.profiles()) {
            profiles.add(new ImportedModule.Profile(
                    profile.id(),
                    profile.properties(),
                    settingsOf(module, onEachTarget(module, profile.paths(), folder), packaging, folder, reasons)));
        }
        translations.values().stream()
                .flatMap(one -> one.units().values().stream())
                .map(ScannedSource::file)
                .distinct()
                .forEach(file ->
                        owners.computeIfAbsent(file, key -> new ArrayList<>()).add(module.artifactId()));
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
                        ImportedModule.Tests.of(Settings.NONE),
                        dependencies,
                        profiles,
                        module.extras()));
    }

    private static List<String> oldPackageUnit(ProjectDescription module, Path folder) {
        return module
                .extras()
                .packageUnit()
                .map(name -> FileTrees.resolveBlind(module.home(), name + ".pas"))
                .filter(Files::exists)
                .map(file -> "./" + FileTrees.relative(folder, file))
                .stream()
                .toList();
    }

    private Map<Target, Settings> settingsOf(
            ProjectDescription module,
            Map<Target, TranslatedSettings> translations,
            Packaging packaging,
            Path folder,
            Map<String, String> reasons) {
        boolean needsFcl = translations.values().stream()
                .anyMatch(one -> one.foreignUses().contains(UnitName.of("LazarusPackageIntf")));
        Map<Target, Settings> settings = new LinkedHashMap<>();
        translations.forEach((target, translation) -> {
            Settings usage = module.usage().getOrDefault(target, Settings.NONE);
            settings.put(
                    target,
                    tidied(translation.settings(), packaging, needsFcl)
                            .withPrograms(translation.settings().programs().stream()
                                    .map(file -> named(file, module))
                                    .toList())
                            .plus(Settings.builder()
                                    .units(module.extras().packageUnit().stream()
                                            .toList())
                                    .excludes(oldPackageUnit(module, folder))
                                    .exports(new Exports(usage.defines(), usage.includeDirectories()))
                                    .build()));
            translation.reasons().forEach(reasons::putIfAbsent);
        });
        return settings;
    }

    /** With the name that its own tool gives the binary. */
    private String named(String file, ProjectDescription module) {
        Optional<String> name = module.extras().programNames().entrySet().stream()
                .filter(program -> FileTrees.name(program.getKey()).equals(file))
                .map(Map.Entry::getValue)
                .filter(given -> !given.isEmpty()
                        && !given.contains("$")
                        && !given.equals(UnitName.ofFileName(file).toString()))
                .findFirst();
        String entry = new ProgramChoice(file, name).toString();
        if (name.isPresent()
                && (module.kind() != ProjectDescription.Kind.PROGRAM
                        || ProgramChoice.parse(entry).name().isEmpty())) {
            notes.add("The binary is named after its file, " + UnitName.ofFileName(file) + ", and not " + name.get()
                    + ".");
            return file;
        }
        return entry;
    }

    /** All in one style. */
    private Map<Target, TranslatedSettings> onEachTarget(
            ProjectDescription module, Map<Target, SearchPaths> paths, Path folder) throws IOException {
        Map<Target, TranslatedSettings> shorter = onEachTarget(module, paths, folder, TranslatedSettings.Style.SHORTER);
        return shorter.values().stream()
                                        .map(TranslatedSettings::style)
                                        .distinct()
                                        .count()
                                > 1
                        || module.extras().packageUnit().isPresent()
                ? onEachTarget(module, paths, folder, TranslatedSettings.Style.LIST_THE_UNITS)
                : shorter;
    }

    private Map<Target, TranslatedSettings> onEachTarget(
            ProjectDescription module, Map<Target, SearchPaths> paths, Path folder, TranslatedSettings.Style style)
            throws IOException {
        Map<Target, TranslatedSettings> translations = new LinkedHashMap<>();
        for (Map.Entry<Target, SearchPaths> entry : paths.entrySet()) {
            translations.put(
                    entry.getKey(), translate(module, entry.getValue().in(folder), entry.getKey(), Set.of(), style));
        }
        return translations;
    }

    /** What packages export counts for the scan, and is not repeated in the settings. */
    TranslatedSettings translate(
            ProjectDescription module,
            SearchPaths paths,
            Target target,
            Set<UnitName> alsoProvided,
            TranslatedSettings.Style style)
            throws IOException {
        Set<UnitName> provided = new HashSet<>(alsoProvided);
        Settings.Builder inherited =
                Settings.builder().add(module.extras().inherited().getOrDefault(target, Settings.NONE));
        SearchPaths all = paths;
        for (String id : withAllNeeded(siblingsOf(module))) {
            provided.addAll(unitsOf(id));
            Settings usage = described(id).usage().getOrDefault(target, Settings.NONE);
            inherited.add(usage).add(described(id).extras().inherited().getOrDefault(target, Settings.NONE));
            all = all.plus(Settings.builder()
                    .includeDirectories(usage.includeDirectories())
                    .libraryDirectories(usage.libraryDirectories())
                    .compilerArgs(usage.compilerArgs())
                    .build());
        }
        TranslatedSettings translated = TranslatedSettings.of(
                confinement.of(all),
                target,
                context.symbols(target, inherited.build().defines()),
                provided,
                style);
        List<Path> ownIncludes = new ArrayList<>(translated.settings().includeDirectories());
        ownIncludes.removeAll(inherited.build().includeDirectories());
        return new TranslatedSettings(
                translated
                        .settings()
                        .withoutIncludeDirectories()
                        .plus(Settings.builder().includeDirectories(ownIncludes).build()),
                translated.units(),
                translated.foreignUses(),
                translated.reasons(),
                translated.notes());
    }

    private Settings tidied(Settings settings, Packaging packaging, boolean needsFcl) {
        List<String> arguments = new ArrayList<>(settings.compilerArgs());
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

    /** The top of fetched sources. Else beside the file that describes it, unless the reactor's POM or another module's is there. */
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

    List<String> withAllNeeded(Collection<String> ids) {
        return StronglyConnected.components(ids, id -> siblingsOf(described(id))).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** A package without a unit has not become a module. What it requires stands in for it. */
    private List<String> siblingsOf(ProjectDescription module) {
        return StronglyConnected.components(module.siblings(), id -> leftOut.getOrDefault(id, List.of())).stream()
                .flatMap(List::stream)
                .filter(described::containsKey)
                .toList();
    }

    ProjectDescription described(String id) {
        return Objects.requireNonNull(described.get(id), id);
    }

    ImportedModule module(String id) {
        return Objects.requireNonNull(modules.get(id), id);
    }

    Path root() {
        return root;
    }
}

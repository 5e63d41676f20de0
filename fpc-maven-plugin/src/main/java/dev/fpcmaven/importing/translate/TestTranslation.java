package dev.fpcmaven.importing.translate;

import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.importing.read.ProjectDescription;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.lazarus.searchpath.TranslatedSettings;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.RunnerProgram;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.Use;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes each FPCUnit project the tests of the module that it tests, or else a module of its own. No test is taken twice. */
final class TestTranslation {
    private static final Set<UnitName> FPCUNIT = Set.of(UnitName.of("fpcunit"), UnitName.of("testregistry"));

    private final ModuleTranslation modules;
    private final ImportContext context;
    private final Set<String> notes;
    private final Set<Path> taken = new HashSet<>();
    private final Map<String, Suite> suites = new LinkedHashMap<>();

    /** The tests of one module so far, with the project that the first of them came from. */
    private record Suite(ProjectDescription project, Set<Path> units, Set<Path> runners) {}

    TestTranslation(ModuleTranslation modules, ImportContext context, Set<String> notes) {
        this.modules = modules;
        this.context = context;
        this.notes = notes;
    }

    Set<Path> files() {
        return taken;
    }

    void add(ProjectDescription given) throws IOException {
        ProjectDescription project = withLibrariesAsSiblings(given);
        SearchPaths paths = project.pathsOn(context.host());
        Collection<ScannedSource> reached = reach(project).units().values();
        Set<Path> cases = testUnits(reached);
        Set<Path> runners = runnersWithTests(project, taken.containsAll(cases) && !cases.isEmpty());
        if (runners.isEmpty() && taken.containsAll(cases)) {
            taken.addAll(paths.programs());
            context.log().info(project.artifactId() + " is one more runner, and has no tests of its own");
            return;
        }
        Set<Path> folders = Stream.concat(cases.stream(), runners.stream())
                .map(FileTrees::parent)
                .collect(Collectors.toSet());
        Map<Boolean, List<Path>> byRole = reached.stream()
                .map(ScannedSource::file)
                .collect(Collectors.partitioningBy(file -> cases.contains(file)
                        || (modules.ownersOf(file).isEmpty() && folders.stream().anyMatch(file::startsWith))));
        List<Path> tested = byRole.getOrDefault(false, List.of());
        Optional<String> joined = moduleToJoin(project, tested, reached);
        if (joined.isEmpty()) {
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
            modules.add(project.with(main, project.siblings()));
        }
        Suite suite = suites.computeIfAbsent(
                joined.orElse(project.artifactId()),
                id -> new Suite(project, new LinkedHashSet<>(), new LinkedHashSet<>()));
        byRole.getOrDefault(true, List.of()).stream()
                .filter(file -> taken.add(file) || !cases.contains(file))
                .forEach(suite.units()::add);
        suite.runners().addAll(runners);
        taken.addAll(paths.programs());
    }

    Map<String, ImportedModule.Tests> byOwner() throws IOException {
        Map<String, ImportedModule.Tests> all = new LinkedHashMap<>();
        for (Map.Entry<String, Suite> suite : suites.entrySet()) {
            ProjectDescription project = suite.getValue().project();
            all.put(
                    suite.getKey(),
                    new ImportedModule.Tests(
                            settingsOf(suite.getValue(), suite.getKey()),
                            project.extras().workingFolder(),
                            !project.pathsOn(context.host()).programs().isEmpty()));
        }
        return all;
    }

    private Settings settingsOf(Suite suite, String owner) throws IOException {
        ImportedModule module = modules.module(owner);
        Settings main = module.settings().getOrDefault(context.host(), Settings.NONE);
        SearchPaths own = suite.project().pathsOn(context.host());
        List<Path> includePath = own.includePath().stream()
                .filter(folder -> Stream.concat(main.sourceDirectories().stream(), main.includeDirectories().stream())
                        .noneMatch(folder::equals))
                .toList();
        SearchPaths paths = new SearchPaths(
                module.folder(),
                List.of(),
                includePath,
                List.copyOf(suite.units()),
                List.copyOf(suite.runners()),
                own.options());
        Settings found = modules.translate(
                        suite.project(),
                        paths,
                        context.host(),
                        modules.unitsOf(owner),
                        suite.runners().isEmpty()
                                ? TranslatedSettings.Style.SHORTER
                                : TranslatedSettings.Style.LIST_THE_UNITS)
                .settings();
        Settings.Builder tests = Settings.builder()
                .sourceDirectories(found.sourceDirectories())
                .includeDirectories(found.includeDirectories())
                .excludes(found.excludes())
                .units(Stream.concat(
                                found.units().stream(),
                                suite.runners().stream().map(UnitName::ofFile).map(UnitName::toString))
                        .toList());
        if (!owner.equals(suite.project().artifactId())) {
            tests.libraryDirectories(found.libraryDirectories())
                    .defines(found.defines().stream()
                            .filter(define -> !main.defines().contains(define))
                            .toList());
            tests.compilerArgs(found.compilerArgs().equals(main.compilerArgs()) ? List.of() : found.compilerArgs());
            Optional.of(found.effectiveMode())
                    .filter(mode -> mode != main.effectiveMode())
                    .ifPresent(tests::mode);
        }
        return tests.build();
    }

    /** A project may have a library's sources on its own paths. It then depends on that library. */
    private ProjectDescription withLibrariesAsSiblings(ProjectDescription project) throws IOException {
        Collection<ScannedSource> reached = reach(project).units().values();
        Set<Path> cases = testUnits(reached);
        Set<String> siblings = new LinkedHashSet<>(project.siblings());
        reached.stream()
                .map(ScannedSource::file)
                .filter(file -> !cases.contains(file))
                .flatMap(file -> modules.ownersOf(file).stream()
                        .filter(id -> modules.described(id).kind() == ProjectDescription.Kind.LIBRARY)
                        .limit(1))
                .forEach(siblings::add);
        return project.with(project.paths(), List.copyOf(siblings));
    }

    /** The one that has all that the tests need, unless it has tests with other options. */
    private Optional<String> moduleToJoin(
            ProjectDescription project, List<Path> tested, Collection<ScannedSource> reached) throws IOException {
        Set<UnitName> own = reached.stream().map(ScannedSource::name).collect(Collectors.toSet());
        Settings options = project.pathsOn(context.host()).options();
        for (String id : tested.isEmpty() ? project.siblings() : modules.ownersOf(tested.get(0))) {
            List<String> closure = modules.withAllNeeded(List.of(id));
            List<ProjectDescription> needed =
                    closure.stream().map(modules::described).toList();
            List<String> packages = needed.stream()
                    .flatMap(other -> other.pathsOn(context.host()).options().lazarusPackages().stream())
                    .toList();
            boolean lacksUnits = false;
            for (Use use : reached.stream()
                    .flatMap(source -> source.uses().stream())
                    .filter(Use::certain)
                    .toList()) {
                lacksUnits |= !own.contains(use.unit())
                        && closure.stream()
                                .noneMatch(other -> modules.unitsOf(other).contains(use.unit()))
                        && !context.isBundled(use.unit());
            }
            Suite present = suites.get(id);
            if (closure.containsAll(project.siblings())
                    && tested.stream().allMatch(file -> modules.ownersOf(file).contains(id))
                    && (!lacksUnits
                            || (project.dependencies().isEmpty() && packages.containsAll(options.lazarusPackages())))
                    && (present == null || runsAlike(present.project(), project))) {
                return Optional.of(id);
            }
        }
        return Optional.empty();
    }

    private boolean runsAlike(ProjectDescription one, ProjectDescription other) {
        return one.extras().workingFolder().equals(other.extras().workingFolder())
                && one.pathsOn(context.host())
                        .options()
                        .withLazarusPackages(List.of())
                        .equals(other.pathsOn(context.host()).options().withLazarusPackages(List.of()));
    }

    /** A second runner of the same units would only register them again. */
    private Set<Path> runnersWithTests(ProjectDescription project, boolean isSecond) throws IOException {
        Set<Path> runners = new LinkedHashSet<>();
        for (Path file : project.pathsOn(context.host()).programs()) {
            Optional<RunnerProgram> runner = RunnerProgram.read(file);
            if (runner.filter(program -> isSecond ? program.declaresTests() : program.holdsTests())
                    .isPresent()) {
                runners.add(file);
            }
            if (!isSecond && runner.filter(RunnerProgram::prepares).isPresent()) {
                notes.add(
                        FileTrees.name(file)
                                + " does more than register and run its tests, and that is not done. If they need it, move it to a unit's initialization.");
            }
        }
        return runners;
    }

    private TranslatedSettings reach(ProjectDescription project) throws IOException {
        return modules.translate(
                project,
                project.pathsOn(context.host()),
                context.host(),
                Set.of(),
                TranslatedSettings.Style.LIST_THE_UNITS);
    }

    /** Those that use FPCUnit, or a unit that does. */
    private static Set<Path> testUnits(Collection<ScannedSource> units) {
        Set<UnitName> names = new HashSet<>(FPCUNIT);
        Set<Path> files = new HashSet<>();
        for (int before = -1; before < files.size(); ) {
            before = files.size();
            for (ScannedSource unit : units) {
                if (unit.uses().stream().map(Use::unit).anyMatch(names::contains)) {
                    names.add(unit.name());
                    files.add(unit.file());
                }
            }
        }
        return files;
    }
}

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
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes each FPCUnit project the tests of the module that it tests, or else a module of its own. No test is taken twice. */
final class TestTranslation {
    private static final Set<UnitName> FPCUNIT = Set.of(UnitName.of("fpcunit"), UnitName.of("testregistry"));

    private static final Pattern OF_ANY_RUNNER = Pattern.compile(
            "classes|sysutils|custapp|cthreads|cwstring|interfaces|forms|heaptrc|fpcunit\\w*|test(registry|utils|report|decorator)|\\w*testr(unner|eport)|xml\\w+");
    private static final Pattern ASKS_FOR_ITS_PLACE = Pattern.compile(
            "(?i)\\bParamStr(UTF8)?\\s*\\(\\s*0|\\b(ExeName|ProgramDirectory|Application\\.Location)\\b");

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
                            !project.pathsOn(context.host()).programs().isEmpty(),
                            runnerUnits(suite.getValue(), suite.getKey()),
                            programFolder(suite.getValue())));
        }
        return all;
    }

    /** A runner may use a unit only for what that does when it starts. */
    private List<String> runnerUnits(Suite suite, String owner) throws IOException {
        SearchPaths paths = suite.project().pathsOn(context.host());
        Map<UnitName, ScannedSource> reached = reach(suite.project()).units();
        Set<UnitName> tests = reached.values().stream()
                .filter(unit -> taken.contains(unit.file()))
                .map(ScannedSource::name)
                .collect(Collectors.toSet());
        List<String> closure = modules.withAllNeeded(List.of(owner));
        boolean hasAll = packagesOf(closure).containsAll(paths.options().lazarusPackages());

        List<String> units = new ArrayList<>();
        for (Path runner : paths.programs()) {
            for (Use use : context.scan(runner, paths.options()).uses()) {
                UnitName unit = use.unit();
                if (!use.certain()
                        || tests.contains(unit)
                        || OF_ANY_RUNNER.matcher(unit.lowerCase()).matches()) {
                    continue;
                }
                if (hasAll || reached.containsKey(unit) || provides(closure, unit)) {
                    units.add(unit.toString());
                } else {
                    notes.add(
                            FileTrees.name(runner) + " uses " + unit
                                    + ", which no test does. If they need it, add its package to <lazarusPackages> and the unit to <runnerUnits>.");
                }
            }
        }
        return units.stream().distinct().toList();
    }

    private Optional<Path> programFolder(Suite suite) throws IOException {
        for (Path unit : suite.units()) {
            if (SourceText.mentions(unit, ASKS_FOR_ITS_PLACE)) {
                return suite.project().extras().programFolder().filter(folder -> folder.startsWith(modules.root()));
            }
        }
        return Optional.empty();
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
            boolean lacksUnits = false;
            for (Use use : reached.stream()
                    .flatMap(source -> source.uses().stream())
                    .filter(Use::certain)
                    .toList()) {
                lacksUnits |= !own.contains(use.unit()) && !provides(closure, use.unit());
            }
            Suite present = suites.get(id);
            if (closure.containsAll(project.siblings())
                    && tested.stream().allMatch(file -> modules.ownersOf(file).contains(id))
                    && (!lacksUnits
                            || (project.dependencies().isEmpty()
                                    && packagesOf(closure).containsAll(options.lazarusPackages())))
                    && (present == null || runsAlike(present.project(), project))) {
                return Optional.of(id);
            }
        }
        return Optional.empty();
    }

    private List<String> packagesOf(List<String> ids) {
        return ids.stream()
                .flatMap(id -> modules.described(id).pathsOn(context.host()).options().lazarusPackages().stream())
                .toList();
    }

    private boolean provides(List<String> ids, UnitName unit) throws IOException {
        return ids.stream().anyMatch(id -> modules.unitsOf(id).contains(unit)) || context.isBundled(unit);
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

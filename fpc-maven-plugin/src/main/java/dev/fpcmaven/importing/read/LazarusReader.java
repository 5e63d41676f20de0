package dev.fpcmaven.importing.read;

import dev.fpcmaven.generation.Application;
import dev.fpcmaven.generation.IdeFiles;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.lazarus.files.BuildSettings;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Describes Lazarus packages and projects that are imported together. */
public final class LazarusReader {
    private static final Platform ANY_PLATFORM =
            new Platform(Target.parse("x86_64-linux"), Optional.empty(), Optional.empty(), "");
    private static final Pattern GRAPHICAL = Pattern.compile("(?i)\\bInterfaces\\s*[,;/]|APPTYPE\\s+GUI");

    private static final Pattern RUNNER_UNIT =
            Pattern.compile("(?i)\\b(consoletestrunner|guitestrunner|testregistry)\\s*[,;]");

    private static final Pattern DEFINE = Pattern.compile("(?<=[\\s=\"'])-d([A-Z_][A-Z0-9_]+)\\b");

    private final ImportContext context;
    private final Set<String> notes;
    private final RequiredPackages packages;
    private final Map<Path, LazarusFile> programs = new HashMap<>();

    public LazarusReader(ImportContext context, Set<String> notes) {
        this.context = context;
        this.notes = notes;
        this.packages = new RequiredPackages(context, notes);
    }

    /** A file that is stale or broken is passed over with a note, unless it is the only one. */
    public List<ProjectDescription> read(List<Path> files) throws IOException {
        List<LazarusFile> all = new ArrayList<>();

        Map<Path, Integer> unitCounts = new HashMap<>();
        // Of several packages of a name, the real one has the most units. Of projects for one program, it has the
        // shortest name.
        for (Path path : files.stream()
                .sorted(Comparator.comparingInt(
                                (Path file) -> -unitCounts.computeIfAbsent(file, LazarusReader::unitsIn))
                        .thenComparingInt(file -> FileTrees.name(file).length()))
                .toList()) {
            try {
                LazarusFile file = LazarusFile.read(path);
                LazarusFile other = file.isPackage()
                        ? packages.add(file).orElse(null)
                        : programs.putIfAbsent(programOf(file), file);
                if (other == null) {
                    all.add(file);
                } else {
                    notes.add(FileTrees.name(path) + " is left out: " + FileTrees.relative(file.folder(), other.file())
                            + (file.isPackage() ? " is a package of the same name." : " builds the same program."));
                }
            } catch (BuildException e) {
                if (files.size() == 1) {
                    throw e;
                }
                notes.add(FileTrees.name(path) + " is left out. " + e.getMessage());
            }
        }
        // Of two runners of the same tests, the one that needs no window is to be taken.
        all.sort(Comparator.comparing((LazarusFile file) -> file.requires("FPCUnitTestRunner"))
                .thenComparing(LazarusFile::file));
        Set<String> taken = all.stream()
                .filter(LazarusFile::isPackage)
                .map(LazarusFile::name)
                .map(ImportContext::artifactId)
                .collect(Collectors.toCollection(HashSet::new));
        List<ProjectDescription> modules = new ArrayList<>();
        for (LazarusFile file : all) {
            String id = ImportContext.artifactId(file.name());
            while (!file.isPackage() && !taken.add(id)) {
                id += "-app";
            }
            modules.add(describe(file, id, all.size() > 1 ? FileTrees.name(file.file()) + ": " : ""));
        }
        return modules;
    }

    /** False too if it cannot be read. */
    static boolean isTestProject(Path project) throws IOException {
        try {
            LazarusFile file = LazarusFile.read(project);
            return !file.isPackage()
                    && (file.requirements().stream()
                                    .anyMatch(required -> RequiredPackages.isTestRunner(required.name()))
                            || SourceText.mentions(programOf(file), RUNNER_UNIT));
        } catch (BuildException e) {
            return false;
        }
    }

    /** How many of the units that a package lists are there. Of any other file, none. */
    static int unitsIn(Path path) {
        try {
            LazarusFile file = LazarusFile.read(path);
            return file.isPackage() ? file.settings(ANY_PLATFORM).listedUnits().size() : 0;
        } catch (IOException | BuildException e) {
            return 0;
        }
    }

    /** Whether a package lists units, and has none of them any more. */
    static boolean isDead(Path path) throws IOException {
        return unitsIn(path) == 0
                && SourceText.mentions(path, Pattern.compile("(?i)<Filename Value=.[^>]*\\.(pas|pp)\\b"))
                && SourceText.mentions(path, Pattern.compile("</CONFIG>"))
                && !SourceText.mentions(path, Pattern.compile("AddToUsesPkgSection|Filename Value=.[^>]*\\$"));
    }

    private static Path programOf(LazarusFile project) {
        return project.settings(ANY_PLATFORM).program().orElseThrow();
    }

    private ProjectDescription describe(LazarusFile file, String artifactId, String prefix) throws IOException {
        RequiredPackages.Sorted required = packages.sort(file, prefix);
        Map<Target, SearchPaths> paths = new LinkedHashMap<>();
        Map<Target, Settings> usage = new HashMap<>();
        Map<Target, Settings> inherited = new HashMap<>();
        for (Target target : context.targets()) {
            BuildSettings settings = file.settings(packages.platform(target));
            paths.put(target, pathsOf(file, settings, required, prefix));
            usage.put(target, file.isPackage() ? settings.usage() : Settings.NONE);
            inherited.put(target, packages.usageOf(required.shipped(), target));
        }
        usage.values().stream()
                .flatMap(one -> one.compilerArgs().stream())
                .forEach(option -> notes.add(prefix + "Its usage option " + option
                        + " cannot be published, so only the modules of this import get it."));
        ProjectDescription.About about = new ProjectDescription.About(
                artifactId, file.version(), file.name(), file.description(), file.author(), file.license(), "");
        ProjectDescription.Kind kind = kindOf(file);
        ProjectDescription described = new ProjectDescription(
                about,
                file.folder(),
                kind,
                paths,
                required.siblings(),
                required.dependencies(),
                usage,
                profiles(file, required, prefix),
                extras(file, kind, inherited, prefix));
        file.unread().forEach(path -> notes.add(prefix + path + " is not carried over."));
        return described;
    }

    private ProjectDescription.Extras extras(
            LazarusFile file, ProjectDescription.Kind kind, Map<Target, Settings> inherited, String prefix)
            throws IOException {
        BuildSettings settings = file.settings(packages.platform(context.host()));
        Optional<Application> application = settings.application().filter(any -> kind != ProjectDescription.Kind.TESTS);
        if (application
                        .filter(given -> given.isOnlyBundle() && given.version().isEmpty())
                        .isPresent()
                && application
                        .get()
                        .bundle()
                        .wanted()
                        .equals(Optional.of(SourceText.mentions(programOf(file), GRAPHICAL)))) {
            // The build would decide the same.
            application = Optional.empty();
        }
        if (application.isPresent() && !IdeFiles.linksOwnResource(programOf(file))) {
            Application onlyBundle = new Application(
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    List.of(),
                    application.get().bundle());
            if (!onlyBundle.equals(application.get())) {
                notes.add(
                        prefix
                                + "Its icon, version, manifest and resources are left out, since the program has no {$R *.res}.");
            }
            application = Optional.of(onlyBundle)
                    .filter(kept -> kept.bundle().wanted().isPresent());
        }
        // Where they lie beside the project, a program looks for them beside itself.
        List<ResourceFolder> translations = settings.translations().stream()
                .map(folder -> new ResourceFolder(
                        folder,
                        List.of("*.po", "*.mo"),
                        List.of(),
                        folder.equals(file.folder()) ? "" : FileTrees.name(folder),
                        Optional.empty()))
                .toList();
        Path working = settings.workingFolder();
        if (kind == ProjectDescription.Kind.TESTS && !Files.isDirectory(working)) {
            notes.add(prefix + "Lazarus runs these tests in " + working
                    + ", which is not there. They run in the project's folder.");
        }
        settings.notes().forEach(note -> notes.add(prefix + note));
        return new ProjectDescription.Extras(
                inherited,
                application,
                translations,
                Optional.of(Files.isDirectory(working) ? working : file.folder()),
                packageUnit(file),
                programName(file, settings),
                Optional.of(settings.programFolder()),
                List.of(),
                Set.of());
    }

    private Optional<String> packageUnit(LazarusFile file) throws IOException {
        boolean used = file.isAddedToPrograms();
        for (Path program : programs.keySet()) {
            used |= file.isPackage()
                    && SourceText.mentions(
                            program, Pattern.compile("(?i)(,|\\buses)\\s*" + Pattern.quote(file.name()) + "\\s*[,;{]"));
        }
        return used && file.hasGeneratedUnit() ? Optional.of(file.name()) : Optional.empty();
    }

    private ProjectDescription.Kind kindOf(LazarusFile file) throws IOException {
        if (file.isPackage() || isTestProject(file.file())) {
            return file.isPackage() ? ProjectDescription.Kind.LIBRARY : ProjectDescription.Kind.TESTS;
        }
        return context.kindOf(programOf(file));
    }

    private static Map<Path, String> programName(LazarusFile file, BuildSettings settings) {
        return file.isPackage() ? Map.of() : Map.of(programOf(file), settings.binaryName());
    }

    /** Each is worked out for every target, as the default one is. */
    private List<ProjectDescription.Profile> profiles(LazarusFile file, RequiredPackages.Sorted required, String prefix)
            throws IOException {
        Platform host = packages.platform(context.host());
        List<ProjectDescription.Profile> profiles =
                new ArrayList<>(List.of(new ProjectDescription.Profile("", properties(file.settings(host)), Map.of())));
        for (Map.Entry<String, BuildSettings> mode : file.buildModes(host).entrySet()) {
            Map<Target, SearchPaths> paths = new LinkedHashMap<>();
            for (Target target : context.targets()) {
                paths.put(
                        target,
                        pathsOf(
                                file,
                                Objects.requireNonNull(file.buildModes(packages.platform(target))
                                        .get(mode.getKey())),
                                required,
                                prefix));
            }
            Map<String, String> properties = properties(mode.getValue());
            properties.put("fpc.buildMode", mode.getValue().isForDebugging() ? "debug" : "release");
            profiles.add(new ProjectDescription.Profile(ImportContext.artifactId(mode.getKey()), properties, paths));
        }
        return profiles;
    }

    /** A package's users link with the libraries in its usage options, so those are to travel with it. */
    private SearchPaths pathsOf(
            LazarusFile file, BuildSettings settings, RequiredPackages.Sorted required, String prefix)
            throws IOException {
        SearchPaths paths = settings.searchPaths()
                .plus(Settings.builder()
                        .lazarusPackages(required.shipped())
                        .dependencyDefines(packages.additions(file, settings, prefix))
                        .libraryDirectories(file.isPackage() ? settings.usage().libraryDirectories() : List.of())
                        .defines(isTestProject(file.file()) ? definesOfScripts(file, prefix) : List.of())
                        .build());
        settings.notes().forEach(note -> notes.add(prefix + note));
        return paths;
    }

    /** Tests are often started by a script beside their project, which gives them defines. */
    private List<Define> definesOfScripts(LazarusFile file, String prefix) throws IOException {
        List<Define> defines = new ArrayList<>();
        for (String name : FileTrees.names(file.folder())) {
            Path script = file.folder().resolve(name);
            if (name.endsWith(Host.isWindows() ? ".bat" : ".sh") && Files.isRegularFile(script)) {
                List<Define> found = DEFINE.matcher(
                                Text.decode(SourceText.readRaw(script)).replaceAll("(?m)#.*", ""))
                        .results()
                        .map(option -> Define.parse(option.group(1)))
                        .distinct()
                        .toList();
                found.forEach(define -> notes.add(
                        prefix + "The tests get the define " + define + " from " + name + ". Check <testDefines>."));
                defines.addAll(found);
            }
        }
        return defines;
    }

    private static Map<String, String> properties(BuildSettings settings) {
        Map<String, String> properties = new TreeMap<>();
        settings.fixedTarget().ifPresent(target -> properties.put("fpc.target", target));
        settings.fixedWidgetset().ifPresent(widgetset -> properties.put("fpc.widgetset", widgetset));
        return properties;
    }
}

package dev.fpcmaven.importing;

import dev.fpcmaven.generation.Application;
import dev.fpcmaven.generation.IdeFiles;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.lazarus.files.BuildSettings;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.DependencyDefine;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.source.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes Lazarus packages and projects that are imported together. */
final class LazarusReader {
    private static final Set<String> TEST_RUNNERS = Set.of("fpcunitconsolerunner", "fpcunittestrunner");
    private static final Pattern RUNNER_UNIT =
            Pattern.compile("(?i)\\b(consoletestrunner|guitestrunner|testregistry)\\s*[,;]");
    /** For a machine that has no Lazarus to ask. */
    private static final Set<String> WELL_KNOWN = Set.of(
            "fcl",
            "lazutils",
            "lcl",
            "lclbase",
            "synedit",
            "codetools",
            "ideintf",
            "buildintf",
            "lazcontrols",
            "printer4lazarus",
            "tachartlazaruspkg",
            "sqldblaz",
            "datetimectrls");

    private final ImportContext context;
    private final Set<String> notes;
    private final Map<String, LazarusFile> packages = new HashMap<>();
    private final Map<Path, LazarusFile> programs = new HashMap<>();
    private final Map<String, List<LazarusFile>> closures = new HashMap<>();

    LazarusReader(ImportContext context, Set<String> notes) {
        this.context = context;
        this.notes = notes;
    }

    /** A file that is stale or broken is passed over with a note, unless it is the only one. */
    List<ProjectDescription> read(List<Path> files) throws IOException {
        List<LazarusFile> all = new ArrayList<>();

        // Of several projects for one program, the one with the shortest name is mostly the real one.
        for (Path path : files.stream()
                .sorted(Comparator.comparingInt(file -> FileTrees.name(file).length()))
                .toList()) {
            try {
                LazarusFile file = LazarusFile.read(path);
                LazarusFile other = file.isPackage()
                        ? packages.putIfAbsent(key(file.name()), file)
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
        all.sort(Comparator.comparing((LazarusFile file) -> file.requirements().stream()
                        .anyMatch(required -> key(required.name()).equals("fpcunittestrunner")))
                .thenComparing(LazarusFile::file));
        Set<String> taken = packages.keySet().stream()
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
                    && (file.requirements().stream().anyMatch(required -> TEST_RUNNERS.contains(key(required.name())))
                            || SourceText.mentions(programOf(file), RUNNER_UNIT));
        } catch (BuildException e) {
            return false;
        }
    }

    private static Path programOf(LazarusFile project) {
        return project.settings(new Platform(Target.parse("x86_64-linux"), Optional.empty(), Optional.empty(), ""))
                .program()
                .orElseThrow();
    }

    private ProjectDescription describe(LazarusFile file, String artifactId, String prefix) throws IOException {
        List<String> siblings = new ArrayList<>();
        List<Coordinates> dependencies = new ArrayList<>();
        List<String> shipped = new ArrayList<>();
        for (LazarusFile.Requirement required : file.requirements()) {
            String id = ImportContext.artifactId(required.name());
            Optional<String> installed = context.installedVersion().apply(id);
            if (packages.containsKey(key(required.name()))) {
                siblings.add(id);
            } else if (installed.isPresent()) {
                dependencies.add(new Coordinates(context.groupId(), id, installed.get()));
            } else if (shipsWithLazarus(required.name())) {
                shipped.addAll(
                        TEST_RUNNERS.contains(key(required.name())) && !file.isPackage()
                                ? List.of()
                                : List.of(required.name()));
            } else {
                Optional<String> version = required.file().isPresent()
                        ? LazarusFile.read(required.file().get()).version()
                        : required.minimumVersion();
                dependencies.add(new Coordinates(context.groupId(), id, version.orElse("1.0.0-SNAPSHOT")));
                notes.add(prefix + "The package " + required.name()
                        + " does not ship with Lazarus. It is written as the dependency "
                        + dependencies.get(dependencies.size() - 1) + ": import and install "
                        + required.file().map(Path::toString).orElse("it") + " too, or correct those coordinates.");
            }
        }
        Map<Target, SearchPaths> paths = new LinkedHashMap<>();
        Map<Target, Settings> usage = new HashMap<>();
        Map<Target, Settings> inherited = new HashMap<>();
        for (Target target : context.targets()) {
            BuildSettings settings = file.settings(platform(target));
            paths.put(
                    target,
                    settings.searchPaths()
                            .plus(Settings.builder()
                                    .lazarusPackages(shipped)
                                    .dependencyDefines(additions(file, settings, prefix))
                                    .build()));
            usage.put(target, file.isPackage() ? settings.usage() : Settings.NONE);
            inherited.put(target, usageOf(shipped, target));
            settings.notes().forEach(note -> notes.add(prefix + note));
        }
        usage.values().stream()
                .flatMap(one -> Stream.concat(
                        one.compilerArgs().stream(),
                        one.libraryDirectories().stream().map(folder -> "-Fl" + folder)))
                .forEach(option -> notes.add(prefix + "Its usage option " + option
                        + " cannot be published, so only the modules of this import get it."));
        ProjectDescription.About about = new ProjectDescription.About(
                artifactId, file.version(), file.name(), file.description(), file.author(), file.license(), "");
        ProjectDescription.Kind kind = kindOf(file, prefix);
        ProjectDescription described = new ProjectDescription(
                about,
                file.folder(),
                kind,
                paths,
                siblings,
                dependencies,
                usage,
                profiles(file, prefix),
                extras(file, kind, inherited, prefix));
        file.unread().forEach(path -> notes.add(prefix + path + " is not carried over."));
        return described;
    }

    private ProjectDescription.Extras extras(
            LazarusFile file, ProjectDescription.Kind kind, Map<Target, Settings> inherited, String prefix)
            throws IOException {
        BuildSettings settings = file.settings(platform(context.host()));
        Optional<Application> application = settings.application().filter(any -> kind != ProjectDescription.Kind.TESTS);
        if (application.isPresent() && !IdeFiles.linksOwnResource(programOf(file))) {
            notes.add(prefix
                    + "Its icon, version, manifest and resources are left out, since the program has no {$R *.res}.");
            application = Optional.empty();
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
                packageUnit(file));
    }

    private Optional<String> packageUnit(LazarusFile file) throws IOException {
        boolean used = file.isAddedToPrograms();
        for (Path program : programs.keySet()) {
            used |= file.isPackage()
                    && SourceText.mentions(
                            program, Pattern.compile("(?i)(,|\\buses)\\s*" + Pattern.quote(file.name()) + "\\s*[,;{]"));
        }
        boolean isWrittenByHand = file.settings(platform(context.host())).searchPaths().units().stream()
                .map(UnitName::ofFile)
                .anyMatch(UnitName.of(file.name())::equals);
        return used && !isWrittenByHand ? Optional.of(file.name()) : Optional.empty();
    }

    /** The defines of Additions and Overrides for each package that a project uses, directly or not. */
    private List<DependencyDefine> additions(LazarusFile project, BuildSettings settings, String prefix)
            throws IOException {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<DependencyDefine> defines = new ArrayList<>();
        Deque<LazarusFile.Requirement> pending = new ArrayDeque<>(project.requirements());
        for (LazarusFile.Requirement required = pending.poll(); required != null; required = pending.poll()) {
            String name = required.name();
            if (!names.add(name) || key(name).equals("fcl")) {
                continue;
            }
            Optional.ofNullable(packages.get(key(name))).ifPresent(sibling -> pending.addAll(sibling.requirements()));
            Settings added = settings.additionsFor(name);
            boolean ours = packages.containsKey(key(name)) || !shipsWithLazarus(name);
            List<String> lost = new ArrayList<>(added.compilerArgs());
            for (Define define : added.defines()) {
                if (ours) {
                    defines.add(new DependencyDefine(Optional.of(ImportContext.artifactId(name)), define));
                } else {
                    lost.add("-d" + define);
                }
            }
            if (!lost.isEmpty()) {
                notes.add(prefix + "Additions and Overrides give the package " + name + " " + String.join(" ", lost)
                        + ", which it does not get here.");
            }
        }
        return defines;
    }

    /** What Lazarus's own packages add to whatever requires them, as far as this machine has them. */
    private Settings usageOf(List<String> shipped, Target target) throws IOException {
        Settings.Builder usage = Settings.builder();
        for (LazarusInstallation lazarus : context.lazarus().stream().toList()) {
            for (String name : shipped) {
                if (lazarus.find(name).isPresent() && !closures.containsKey(name)) {
                    closures.put(name, lazarus.closure(List.of(name)));
                }
                for (LazarusFile file : closures.getOrDefault(name, List.of())) {
                    usage.defines(
                            file.settings(context.platform(target)).usage().defines());
                }
            }
        }
        return usage.build();
    }

    private Platform platform(Target target) {
        return context.platform(target)
                .among(packages.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().folder())));
    }

    private ProjectDescription.Kind kindOf(LazarusFile file, String prefix) throws IOException {
        if (file.isPackage() || isTestProject(file.file())) {
            return file.isPackage() ? ProjectDescription.Kind.LIBRARY : ProjectDescription.Kind.TESTS;
        }
        Path main = programOf(file);
        String binary = file.settings(context.platform(context.host())).binaryName();
        if (!binary.isEmpty()
                && !binary.contains("$")
                && !binary.equals(UnitName.ofFile(main).toString())) {
            notes.add(prefix + "The program is named after its file, " + UnitName.ofFile(main) + ", and not " + binary
                    + ".");
        }
        return context.kindOf(main);
    }

    private List<ProjectDescription.Profile> profiles(LazarusFile file, String prefix) throws IOException {
        Platform platform = platform(context.host());
        BuildSettings standard = file.settings(platform);
        SearchPaths standardPaths = standard.searchPaths()
                .plus(Settings.builder()
                        .dependencyDefines(additions(file, standard, prefix))
                        .build());
        List<ProjectDescription.Profile> profiles = new ArrayList<>(
                List.of(new ProjectDescription.Profile("", properties(standard), standardPaths.options())));
        for (Map.Entry<String, BuildSettings> mode : file.buildModes(platform).entrySet()) {
            SearchPaths paths = mode.getValue()
                    .searchPaths()
                    .plus(Settings.builder()
                            .dependencyDefines(additions(file, mode.getValue(), prefix))
                            .build());
            Map<String, String> properties = properties(mode.getValue());
            properties.put("fpc.buildMode", mode.getValue().isForDebugging() ? "debug" : "release");
            profiles.add(new ProjectDescription.Profile(
                    ImportContext.artifactId(mode.getKey()), properties, paths.options()));
            if (!paths.unitPath().equals(standardPaths.unitPath())
                    || !paths.includePath().equals(standardPaths.includePath())) {
                notes.add(prefix + "The build mode " + mode.getKey()
                        + " has search paths of its own. Its profile uses those of the default mode.");
            }
            mode.getValue().notes().forEach(note -> notes.add(prefix + note));
        }
        return profiles;
    }

    private static Map<String, String> properties(BuildSettings settings) {
        Map<String, String> properties = new TreeMap<>();
        settings.fixedTarget().ifPresent(target -> properties.put("fpc.target", target));
        settings.fixedWidgetset().ifPresent(widgetset -> properties.put("fpc.widgetset", widgetset));
        return properties;
    }

    private boolean shipsWithLazarus(String name) throws IOException {
        return WELL_KNOWN.contains(key(name))
                || TEST_RUNNERS.contains(key(name))
                || (context.lazarus().isPresent()
                        && context.lazarus().get().find(name).isPresent());
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}

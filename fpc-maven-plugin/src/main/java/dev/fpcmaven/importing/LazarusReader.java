package dev.fpcmaven.importing;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.lazarus.files.BuildSettings;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.Dialect;
import dev.fpcmaven.source.SourceKind;
import dev.fpcmaven.source.SourceScanner;
import dev.fpcmaven.source.SourceText;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Describes Lazarus packages and projects that are imported together. */
final class LazarusReader {
    private static final Set<String> TEST_RUNNERS = Set.of("fpcunitconsolerunner", "fpcunittestrunner");
    private static final Pattern RUNNER_UNIT = Pattern.compile("(?i)\\b(consoletestrunner|guitestrunner)\\b");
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

    LazarusReader(ImportContext context, Set<String> notes) {
        this.context = context;
        this.notes = notes;
    }

    List<ProjectDescription> read(List<Path> files) throws IOException {
        List<LazarusFile> all = new ArrayList<>();
        for (Path path : files) {
            LazarusFile file = LazarusFile.read(path);
            LazarusFile other = file.isPackage() ? packages.putIfAbsent(key(file.name()), file) : null;
            if (other == null) {
                all.add(file);
            } else {
                notes.add(path + " is left out: " + other.file() + " is a package of the same name.");
            }
        }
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

    static boolean isTestProject(LazarusFile file) throws IOException {
        Optional<Path> main = file.mainSource();
        return main.isPresent()
                && (file.requirements().stream().anyMatch(required -> TEST_RUNNERS.contains(key(required.name())))
                        || RUNNER_UNIT
                                .matcher(Text.decode(SourceText.readRaw(main.get())))
                                .find());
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
        for (Target target : context.targets()) {
            BuildSettings settings = file.settings(context.platform(target));
            paths.put(
                    target,
                    settings.searchPaths()
                            .plus(Settings.builder().lazarusPackages(shipped).build()));
            usage.put(target, file.isPackage() ? settings.usage() : Settings.NONE);
            settings.notes().forEach(note -> notes.add(prefix + note));
        }
        ProjectDescription.About about = new ProjectDescription.About(
                artifactId, file.version(), file.name(), file.description(), file.author(), file.license(), "");
        return new ProjectDescription(
                about,
                file.folder(),
                kindOf(file, prefix),
                paths,
                siblings,
                dependencies,
                usage,
                profiles(file, prefix));
    }

    private ProjectDescription.Kind kindOf(LazarusFile file, String prefix) throws IOException {
        if (file.isPackage() || isTestProject(file)) {
            return file.isPackage() ? ProjectDescription.Kind.LIBRARY : ProjectDescription.Kind.TESTS;
        }
        Path main = file.mainSource().orElseThrow();
        String binary = file.settings(context.platform(context.host())).binaryName();
        if (!binary.isEmpty()
                && !binary.contains("$")
                && !binary.equals(UnitName.ofFile(main).toString())) {
            notes.add(prefix + "The program is named after its file, " + UnitName.ofFile(main) + ", and not " + binary
                    + ".");
        }
        SourceTree nothing = SourceTree.of(new ModuleSpec(file.folder(), Settings.NONE), context.host());
        SourceScanner scanner = new SourceScanner(
                nothing, new Dialect(context.symbols(context.host()), SyntaxMode.OBJFPC, false), List.of());
        return scanner.scan(main).kind() == SourceKind.LIBRARY
                ? ProjectDescription.Kind.SHARED_LIBRARY
                : ProjectDescription.Kind.PROGRAM;
    }

    private List<ProjectDescription.Profile> profiles(LazarusFile file, String prefix) throws IOException {
        Platform platform = context.platform(context.host());
        BuildSettings standard = file.settings(platform);
        SearchPaths standardPaths = standard.searchPaths();
        List<ProjectDescription.Profile> profiles = new ArrayList<>(
                List.of(new ProjectDescription.Profile("", properties(standard), standardPaths.options())));
        for (Map.Entry<String, BuildSettings> mode : file.buildModes(platform).entrySet()) {
            SearchPaths paths = mode.getValue().searchPaths();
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

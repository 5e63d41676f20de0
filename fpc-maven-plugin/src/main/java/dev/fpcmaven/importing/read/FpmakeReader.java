package dev.fpcmaven.importing.read;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.lazarus.searchpath.ForeignOptions;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.toolchain.FpmakeProgram;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Describes the packages of an {@code fpmake.pp}. One with both units and programs becomes two modules. */
public final class FpmakeReader {
    private static final Map<String, ProjectDescription.Kind> KINDS = Map.of(
            "unit",
            ProjectDescription.Kind.LIBRARY,
            "program",
            ProjectDescription.Kind.PROGRAM,
            "library",
            ProjectDescription.Kind.SHARED_LIBRARY);

    private final ImportContext context;
    private final Set<String> notes;
    private final Path folder;
    private final Map<String, Map<Target, FpmakeProgram.Facts>> packages = new LinkedHashMap<>();

    private FpmakeReader(ImportContext context, Set<String> notes, Path folder) {
        this.context = context;
        this.notes = notes;
        this.folder = folder;
    }

    public static List<ProjectDescription> read(Path source, ImportContext context, Set<String> notes)
            throws IOException {
        context.log()
                .info(
                        source
                                + " is a program. It is now compiled and run, once for each platform, to ask it for its packages");
        FpmakeReader reader = new FpmakeReader(context, notes, FileTrees.parent(source));
        try (ScratchFolder temporary = ScratchFolder.create()) {
            Path scratch = temporary.path();
            FpmakeProgram program =
                    FpmakeProgram.compile(source, scratch, context.toolset(), context.engine(), context.log());
            for (Target target : context.targets()) {
                for (FpmakeProgram.Facts facts : program.describe(target)) {
                    if (facts.value("supported").equals("yes")) {
                        reader.packages
                                .computeIfAbsent(facts.value("package"), name -> new LinkedHashMap<>())
                                .put(target, facts);
                    } else if (target.equals(context.host())) {
                        notes.add("The package " + facts.value("package") + " is not for " + target
                                + ". Build it with -Dfpc.target.");
                    }
                }
            }
        }
        List<ProjectDescription> modules = new ArrayList<>();
        for (Map<Target, FpmakeProgram.Facts> byTarget : reader.packages.values()) {
            reader.addModules(byTarget, modules);
        }
        return modules;
    }

    private void addModules(Map<Target, FpmakeProgram.Facts> byTarget, List<ProjectDescription> modules)
            throws IOException {
        FpmakeProgram.Facts first = byTarget.values().iterator().next();
        String name = first.value("package");
        ProjectDescription.About about = new ProjectDescription.About(
                ImportContext.artifactId(name),
                Optional.of(first.value("version").replaceFirst("-0$", ""))
                        .filter(version -> version.matches("\\d[\\w.-]*")),
                name,
                first.value("description"),
                first.value("author"),
                first.value("license"),
                first.value("url"));
        List<String> siblings = new ArrayList<>();
        List<Coordinates> dependencies = new ArrayList<>();
        addDependencies(first, siblings, dependencies);
        int before = modules.size();
        for (String type : List.of("unit", "program", "library")) {
            if (byTarget.values().stream().anyMatch(facts -> !facts.all(type).isEmpty())) {
                Map<Target, SearchPaths> paths = new LinkedHashMap<>();
                for (Map.Entry<Target, FpmakeProgram.Facts> entry : byTarget.entrySet()) {
                    paths.put(
                            entry.getKey(),
                            paths(entry.getValue(), type, entry.getKey().equals(context.host())));
                }
                ProjectDescription.About own = modules.size() == before
                        ? about
                        : about.withArtifactId(about.artifactId() + (type.equals("program") ? "-programs" : "-shared"));
                modules.add(ProjectDescription.plain(
                        own,
                        home(first),
                        Objects.requireNonNull(KINDS.get(type)),
                        paths,
                        List.copyOf(siblings),
                        dependencies));
                siblings.addAll(type.equals("unit") ? List.of(about.artifactId()) : List.of());
            }
        }
        first.values("left")
                .forEach(what -> notes.add(name + ": "
                        + switch (what) {
                            case "examples" ->
                                "Its examples are not built. Those in src/examples/pascal are, by 'mvn verify'.";
                            case "commands" ->
                                "Its commands and build events are not run. fpc:generate or exec-maven-plugin can run them.";
                            default -> "Its files to install are not carried over. Put them in src/main/resources.";
                        }));
    }

    private void addDependencies(FpmakeProgram.Facts facts, List<String> siblings, List<Coordinates> dependencies)
            throws IOException {
        for (String name : facts.values("dependency")) {
            if (packages.containsKey(name)) {
                siblings.add(ImportContext.artifactId(name));
            } else {
                context.dependencyOn(name, note -> notes.add(facts.value("package") + ": " + note))
                        .ifPresent(dependencies::add);
            }
        }
    }

    private SearchPaths paths(FpmakeProgram.Facts facts, String type, boolean report) throws IOException {
        Path home = home(facts);
        List<Path> unitPath = new ArrayList<>(facts.folders("sourcepath", home));
        unitPath.addAll(facts.folders("unitpath", home));
        List<Path> targets = new ArrayList<>();
        for (String name : facts.values(type)) {
            Optional<Path> file = FpmakeProgram.Facts.locate(name, unitPath, home);
            file.ifPresent(targets::add);
            if (file.isEmpty() && report) {
                notes.add(facts.value("package") + ": " + name + " is listed, but is not there. It is left out.");
            }
        }
        facts.values("implicit")
                .forEach(name -> FpmakeProgram.Facts.locate(name, unitPath, home)
                        .map(FileTrees::parent)
                        .ifPresent(unitPath::add));
        List<Path> includePath = new ArrayList<>(facts.folders("includepath", home));
        facts.values("include").stream()
                .filter(name -> name.matches(".*[/\\\\].*"))
                .forEach(name -> FpmakeProgram.Facts.locate(name, includePath, home)
                        .map(FileTrees::parent)
                        .ifPresent(includePath::add));
        Set<String> modes =
                facts.all(type).stream().map(values -> values.get(1)).collect(Collectors.toCollection(TreeSet::new));
        if (modes.size() > 1) {
            notes.add(facts.value("package")
                    + ": Its targets have different modes, and a module has one. Give the others a $mode directive.");
        }
        SyntaxMode mode = modes.stream().findFirst().flatMap(SyntaxMode::of).orElse(SyntaxMode.FPC);
        Settings.Builder settings = Settings.builder().libraryDirectories(facts.folders("objectpath", home));
        Settings options = ForeignOptions.readPlain(
                facts.options(), mode, home, note -> notes.add(facts.value("package") + ": " + note));
        boolean units = type.equals("unit");
        return new SearchPaths(
                        home,
                        unitPath,
                        includePath,
                        units ? targets : List.of(),
                        units ? List.of() : targets,
                        settings.build())
                .plus(options);
    }

    private Path home(FpmakeProgram.Facts facts) {
        return FileTrees.resolveBlind(folder, facts.value("directory"));
    }
}

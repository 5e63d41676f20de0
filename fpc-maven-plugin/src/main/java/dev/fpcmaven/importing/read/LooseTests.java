package dev.fpcmaven.importing.read;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.source.RunnerProgram;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** FPCUnit tests in a folder that no project file describes. */
public final class LooseTests {
    private static final Pattern REGISTERS = Pattern.compile("(?i)\\bRegisterTests?\\s*\\(");
    private static final Pattern OF_FPCUNIT =
            Pattern.compile("(?i)\\b(fpcunit|testregistry|consoletestrunner)\\s*[,;]");

    private static final Pattern RUNS_TESTS = Pattern.compile("(?i)\\bconsoletestrunner\\s*[,;]");

    private final List<Path> files;
    private final Path root;
    private final ImportContext context;
    private final List<Path> registering = new ArrayList<>();

    public LooseTests(List<Path> all, Path root, ImportContext context) throws IOException {
        this.files = all.stream()
                .filter(file -> FolderRole.DEMOS.above(file, root).isEmpty())
                .toList();
        this.root = root;
        this.context = context;
        for (Path file : files) {
            if (SourceTree.isPascal(FileTrees.name(file))
                    && SourceText.mentions(file, REGISTERS)
                    && SourceText.mentions(file, OF_FPCUNIT)) {
                registering.add(file);
            }
        }
    }

    /** One for each such folder. Its tests may use the sources of any other module. */
    public List<ProjectDescription> projects(List<ProjectDescription> others) throws IOException {
        Set<Path> folders = registering.stream()
                .flatMap(file -> FolderRole.TESTS.above(file, root).stream())
                .collect(Collectors.toCollection(TreeSet::new));
        folders.removeIf(folder -> others.stream()
                .map(other -> other.pathsOn(context.host()))
                .flatMap(paths -> Stream.concat(paths.unitPath().stream(), paths.programs().stream()))
                .anyMatch(path -> path.startsWith(folder)));
        List<ProjectDescription> projects = new ArrayList<>();
        for (Path folder : folders) {
            List<Path> sources = files.stream()
                    .filter(file -> file.startsWith(folder) && SourceTree.isPascal(FileTrees.name(file)))
                    .toList();
            List<Path> runners = new ArrayList<>();
            for (Path source : sources) {
                if (SourceText.mentions(source, OF_FPCUNIT)
                        && RunnerProgram.read(source).isPresent()) {
                    runners.add(source);
                }
            }
            List<Path> units = runners.isEmpty()
                    ? sources.stream().filter(registering::contains).toList()
                    : List.of();
            List<Path> inside =
                    sources.stream().map(FileTrees::parent).distinct().toList();
            Map<Target, SearchPaths> paths = new LinkedHashMap<>();
            for (Target target : context.targets()) {
                List<SearchPaths> theirs =
                        others.stream().map(other -> other.pathsOn(target)).toList();
                Settings.Builder options = Settings.builder();
                theirs.get(0).options().mode().ifPresent(options::mode);
                paths.put(
                        target,
                        new SearchPaths(
                                folder,
                                Stream.concat(inside.stream(), theirs.stream().flatMap(LooseTests::unitFolders))
                                        .toList(),
                                theirs.stream()
                                        .flatMap(other -> other.includePath().stream())
                                        .toList(),
                                units,
                                runners,
                                options.build()));
            }
            ProjectDescription.About about =
                    ProjectDescription.About.ofFolder(root, "-" + FileTrees.relative(root, folder));
            projects.add(new ProjectDescription(
                    about,
                    folder,
                    ProjectDescription.Kind.TESTS,
                    paths,
                    List.of(),
                    List.of(),
                    Map.of(),
                    List.of(),
                    ProjectDescription.Extras.runningIn(runners.stream()
                            .findFirst()
                            .map(FileTrees::parent)
                            .filter(place -> !place.endsWith("src/test/pascal")))));
        }
        return projects;
    }

    /** A build file may list a runner of FPCUnit among its programs. That becomes a project of tests. */
    public List<ProjectDescription> withRunnersApart(ProjectDescription module) throws IOException {
        List<Path> runners = new ArrayList<>();
        for (Path program : module.kind() == ProjectDescription.Kind.PROGRAM
                ? module.pathsOn(context.host()).programs()
                : List.<Path>of()) {
            if (SourceText.mentions(program, RUNS_TESTS)) {
                runners.add(program);
            }
        }
        if (runners.isEmpty()
                || runners.size() == module.pathsOn(context.host()).programs().size()) {
            return List.of(module);
        }
        Map<Target, SearchPaths> main = new LinkedHashMap<>();
        Map<Target, SearchPaths> tests = new LinkedHashMap<>();
        module.paths().forEach((target, paths) -> {
            main.put(
                    target,
                    paths.listing(
                            paths.units().stream()
                                    .filter(unit -> !registering.contains(unit))
                                    .toList(),
                            paths.programs().stream()
                                    .filter(program -> !runners.contains(program))
                                    .toList()));
            tests.put(target, paths.listing(List.of(), runners));
        });
        return List.of(
                module.with(main, module.siblings()),
                ProjectDescription.plain(
                        ProjectDescription.About.named(module.artifactId() + "-tests"),
                        module.home(),
                        ProjectDescription.Kind.TESTS,
                        tests,
                        List.of(module.artifactId()),
                        List.of()));
    }

    /** The files that register tests, and that are none of these. */
    public List<Path> notAmong(Set<Path> taken) {
        return registering.stream().filter(file -> !taken.contains(file)).toList();
    }

    private static Stream<Path> unitFolders(SearchPaths paths) {
        return Stream.concat(
                paths.unitPath().stream(),
                Stream.concat(paths.units().stream(), paths.programs().stream()).map(FileTrees::parent));
    }
}

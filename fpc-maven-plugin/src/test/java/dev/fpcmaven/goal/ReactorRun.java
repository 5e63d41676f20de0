package dev.fpcmaven.goal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.TestModule;
import dev.fpcmaven.dependency.Dependency;
import dev.fpcmaven.dependency.Scope;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.Installations;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.generation.Application;
import dev.fpcmaven.io.ArchiveWriter;
import dev.fpcmaven.io.InputRecord;
import dev.fpcmaven.maven.project.Configuration;
import dev.fpcmaven.maven.project.Execution;
import dev.fpcmaven.maven.project.ModuleConfiguration;
import dev.fpcmaven.maven.project.ModuleReader;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.maven.project.SpecReader;
import dev.fpcmaven.maven.project.TargetReader;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.DeclaredInputs;
import dev.fpcmaven.module.Dependents;
import dev.fpcmaven.module.Examples;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.ReactorRegistry;
import dev.fpcmaven.module.ResolvedDependencies;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.testing.Expectations;
import dev.fpcmaven.testing.build.TestSources;
import dev.fpcmaven.testing.run.RunOptions;
import dev.fpcmaven.testing.run.TestFilter;
import dev.fpcmaven.toolchain.ToolchainStore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/** One Maven run over {@link TestProject}s, in this process. All below the Mojos is the plugin's own code. */
public final class ReactorRun {
    public final RecordingLog log = new RecordingLog();

    /** As {@code -D} options: they count for every module, where its own configuration is silent. */
    public Configuration options = Configuration.EMPTY;

    public final Map<String, String> properties = new HashMap<>();

    public boolean force;

    /** The value of {@code fpc.runner}. */
    public Optional<String> runner = Optional.empty();

    /** Where cross compilers are kept. All runs share one folder, as each takes a while to build. */
    public Path toolchains = Path.of("target/toolchains").toAbsolutePath();

    private final ReactorRegistry registry = new ReactorRegistry();
    private final BuildEngine engine;
    private final Map<TestProject, List<Path>> addedRoots = new HashMap<>();
    private final Map<TestProject, Map<String, Path>> archives = new HashMap<>();

    /** What compilers are known is shared with other runs, which saves each the questions. */
    private static final Installations INSTALLATIONS = new Installations();

    public ReactorRun(Optional<Path> cache) {
        this.engine = new BuildEngine(
                cache.map(folder -> new UnitCache(folder, 50 << 20)), new ProcessBudget(2), INSTALLATIONS);
    }

    public static ReactorRun withoutCache() {
        return new ReactorRun(Optional.empty());
    }

    /** Runs the lifecycle's goals, up to and including the last one, on each project. */
    public ReactorRun upTo(String last, TestProject... projects) {
        List<String> goals = List.of("generate", "compile", "test", "package");
        for (TestProject project : projects) {
            goals.subList(0, goals.indexOf(last) + 1).forEach(goal -> phase(project, goal));
        }
        return this;
    }

    /** Runs one of the lifecycle's goals. */
    public ReactorRun phase(TestProject project, String goal) {
        return run(
                project,
                "default-" + goal,
                goal,
                switch (goal) {
                    case "generate" -> new GenerateGoal();
                    case "compile" -> new CompileGoal();
                    case "package" -> new PackageGoal(ArchiveWriter.plain("jar"));
                    case "examples" ->
                        new ExamplesGoal(new Examples(project.path(Examples.DEFAULT_FOLDER), List.of()), false);
                    default -> tests(project);
                });
    }

    public ReactorRun run(TestProject project, String execution, String name, Goal goal) {
        return TestModule.unchecked(() -> {
            new GoalRunner(new View(project, execution, name), engine, registry, false, log).run(goal);
            return this;
        });
    }

    /** The archives that a project has handed to Maven, by what follows the version in their names. */
    public Map<String, Path> archives(TestProject project) {
        return archives.computeIfAbsent(project, key -> new TreeMap<>());
    }

    /** A library that this run has packaged, as a repository would serve it. */
    public Dependency published(TestProject library) {
        Map<String, Path> files = Map.copyOf(archives(library));
        return new Dependency.Packed(
                library.coordinates(), List.of(), Scope.COMPILE, files.get(".jar"), new Dependency.Attachments() {
                    @Override
                    public Optional<Path> zip(String classifier) {
                        return Optional.ofNullable(files.get("-" + classifier + ".zip"));
                    }

                    @Override
                    public List<String> existing(List<String> likely) {
                        return List.of();
                    }
                });
    }

    public InputRecord inputs(TestProject project) {
        return registry.of(project.coordinates()).inputs();
    }

    /** Each file of a zip with its mode and its bytes. */
    public static Map<String, String> entries(Path archive) {
        return TestModule.unchecked(() -> {
            Map<String, String> entries = new TreeMap<>();
            try (var zip = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                    .setPath(archive)
                    .get()) {
                for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                    entries.put(
                            entry.getName(),
                            Integer.toOctalString(entry.getUnixMode()) + " "
                                    + new String(zip.getInputStream(entry).readAllBytes(), ISO_8859_1));
                }
            }
            return entries;
        });
    }

    private Goal tests(TestProject project) {
        Settings folders =
                Settings.builder().sourceDirectories(testFolders(project)).build();
        return new TestGoal(
                true,
                new TestSources(
                        folders, List.of(), true, project.testProgram.stream().toList(), Map.of()),
                new RunOptions(
                        TestFilter.ALL,
                        project.root,
                        Map.of(),
                        List.of(),
                        List.of(),
                        Duration.ZERO,
                        1,
                        false,
                        Optional.empty(),
                        0,
                        Optional.empty()),
                new Expectations(TestFilter.ALL, true, true, false),
                runner,
                "default-test");
    }

    private static List<Path> testFolders(TestProject project) {
        return project.testFolders.isEmpty() ? List.of(project.path(ModuleFolders.TESTS)) : project.testFolders;
    }

    /** A project as one execution sees it. */
    private final class View implements Project, ResolvedDependencies, Dependents {
        private final TestProject project;
        private final String execution;
        private final String goal;

        View(TestProject project, String execution, String goal) {
            this.project = project;
            this.execution = execution;
            this.goal = goal;
        }

        @Override
        public Coordinates coordinates() {
            return project.coordinates();
        }

        @Override
        public ModuleFolders folders() {
            return new ModuleFolders(project.root, project.path("target"));
        }

        @Override
        public String name() {
            return coordinates().artifactId();
        }

        @Override
        public String finalName() {
            return name() + "-1";
        }

        @Override
        public PascalModule read() throws IOException {
            return reader().seenBy(project.executions.getOrDefault(execution, Execution.plain(execution)), goal);
        }

        @Override
        public PascalModule readShipped() throws IOException {
            return reader().shipped();
        }

        @Override
        public DeclaredInputs declaredInputs() throws IOException {
            return new DeclaredInputs(reader().variants(), testFolders(project), List.of(), List.of());
        }

        @Override
        public InputRecord inputs() {
            return ReactorRun.this.inputs(project);
        }

        @Override
        public Optional<Application> application() {
            return project.application;
        }

        @Override
        public Optional<String> packageUnit() {
            return Optional.ofNullable(project.properties.get("packageUnit"));
        }

        @Override
        public List<Path> sourceFolders() {
            return List.of(project.path(ModuleFolders.SOURCES));
        }

        @Override
        public void addSourceRoot(Path folder) {
            addedRoots.put(project, List.of(folder));
        }

        @Override
        public List<ResourceFolder> resources() {
            UnaryOperator<String> filter = text -> Pattern.compile("\\$\\{(.*?)}")
                    .matcher(text)
                    .replaceAll(name -> property(name.group(1)).orElseThrow());
            return List.of(new ResourceFolder(
                    project.path("src/main/resources"), List.of(), List.of(), "", Optional.of(filter)));
        }

        @Override
        public List<ResourceFolder> testResources() {
            return List.of();
        }

        @Override
        public Optional<String> property(String name) {
            return Optional.ofNullable(properties.getOrDefault(name, project.properties.get(name)));
        }

        @Override
        public Optional<String> declaredValue(String name) {
            return property(name);
        }

        @Override
        public Settings sharedTests() {
            return Settings.builder().sourceDirectories(testFolders(project)).build();
        }

        @Override
        public void prepareForOtherPlugins(BuildLog said) {}

        @Override
        public List<Coordinates> declared() {
            return main().stream().map(Dependency::coordinates).toList();
        }

        @Override
        public ResolvedDependencies dependencies() {
            return this;
        }

        @Override
        public Dependents dependents() {
            return this;
        }

        @Override
        public ToolchainStore toolchains() {
            return new ToolchainStore(Optional.empty(), Optional.of(toolchains), log);
        }

        @Override
        public Set<Path> currentOutput() {
            return new HashSet<>();
        }

        @Override
        public void setArtifact(Path jar) {
            archives(project).put(".jar", jar);
        }

        @Override
        public void attach(String extension, String classifier, Path archive) {
            archives(project).put("-" + classifier + "." + extension, archive);
        }

        @Override
        public List<Dependency> main() {
            Stream<Dependency> siblings = project.siblings.stream()
                    .map(sibling -> new Dependency.Sibling(
                            sibling.coordinates(),
                            List.of(),
                            project.scopes.getOrDefault(sibling, Scope.COMPILE),
                            registry.built(sibling.coordinates()).orElseThrow()));
            return Stream.concat(siblings, project.artifacts.stream()).toList();
        }

        @Override
        public List<Dependency> testOnly() {
            return List.of();
        }

        @Override
        public Optional<String> locate(UnitName unit) {
            return Optional.empty();
        }

        @Override
        public boolean exist() {
            return false;
        }

        @Override
        public boolean includeProgram() {
            return false;
        }

        @Override
        public boolean areWaiting() {
            return false;
        }

        @Override
        public void offer() {}

        @Override
        public void announce(Path binaries) {}

        private ModuleReader reader() {
            Configuration inherited = options.with(Setting.OUTPUT_TIMESTAMP, List.of("2026-01-01T00:00:00Z"));
            Map<Setting, String> stated = new EnumMap<>(Setting.class);
            for (Map.Entry<Setting, List<String>> setting :
                    project.configuration.values().entrySet()) {
                inherited = inherited.with(setting.getKey(), setting.getValue());
                stated.put(setting.getKey(), "the plugin's own <configuration>");
            }
            TargetReader targets =
                    new TargetReader(folders(), project.packaging, choice -> TestModule.COMPILER, force, false);
            ModuleConfiguration configuration = new ModuleConfiguration(
                    inherited,
                    new Execution("", Set.of(), stated, project.configuration),
                    List.copyOf(project.executions.values()),
                    name -> targets.named(name, Configuration.EMPTY));
            return new ModuleReader(
                    coordinates(),
                    configuration,
                    new SpecReader(folders(), addedRoots.getOrDefault(project, List.of()), List.of(), inputs()),
                    targets);
        }
    }
}

package dev.fpcmaven.goal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.TestModule;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.io.archive.ArchiveWriter;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.maven.project.Configuration;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.output.Examples;
import dev.fpcmaven.testing.Expectations;
import dev.fpcmaven.testing.build.TestSources;
import dev.fpcmaven.testing.run.RunOptions;
import dev.fpcmaven.testing.run.TestFilter;
import dev.fpcmaven.toolchain.ToolchainStore;
import dev.fpcmaven.toolchain.cross.ToolchainContext;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/** One Maven run over {@link TestProject}s, in this process. All below the Mojos is the plugin's own code. */
public final class ReactorRun {
    public final RecordingLog log = new RecordingLog();

    /** As {@code -D} options: they count for every module, where its own configuration is silent. */
    public Configuration options = Configuration.EMPTY;

    public final Map<String, String> properties = new HashMap<>();

    public boolean force;

    /** The command of {@code fpc.debugger}. */
    public List<String> debugger = List.of();

    /** What tests get beyond the environment of this process. */
    public final Map<String, String> environment = new HashMap<>();

    /** The value of {@code fpc.runner}. */
    public Optional<String> runner = Optional.empty();

    /** Where cross compilers are kept. All runs share one folder, as each takes a while to build. */
    final Path toolchains = Path.of("target/toolchains").toAbsolutePath();

    final BuildSession session = new BuildSession(INSTALLATIONS);
    private final BuildEngine engine;
    final Map<TestProject, List<Path>> addedRoots = new HashMap<>();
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
            new GoalRunner(
                            new ProjectView(this, project, execution, name),
                            session,
                            new ToolchainContext(
                                    new ToolchainStore(Optional.empty(), Optional.of(toolchains), log), engine, log),
                            false)
                    .run(goal);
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
        return session.progressOf(project.coordinates()).inputs();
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

    public static TestSources testsOf(TestProject project) {
        return new TestSources(
                Settings.builder().sourceDirectories(project.allTestFolders()).build(),
                List.of(),
                true,
                project.testProgram.stream().toList(),
                Map.of());
    }

    private Goal tests(TestProject project) {
        RunOptions how = RunOptions.usual(project.root, environment);
        return new TestGoal(
                true,
                testsOf(project),
                debugger.isEmpty() ? how : how.under(debugger),
                new Expectations(TestFilter.ALL, TestModule.ALONE, true, true, false),
                runner,
                "default-test");
    }
}

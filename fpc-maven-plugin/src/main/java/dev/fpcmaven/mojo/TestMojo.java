package dev.fpcmaven.mojo;

import dev.fpcmaven.maven.MavenLog;
import dev.fpcmaven.maven.ModuleTests;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.ProjectFolders;
import dev.fpcmaven.maven.ProjectResources;
import dev.fpcmaven.maven.project.PlatformConfiguration;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.testing.Expectations;
import dev.fpcmaven.testing.TestFolders;
import dev.fpcmaven.testing.build.TestSources;
import dev.fpcmaven.testing.run.ForkCount;
import dev.fpcmaven.testing.run.RunOptions;
import dev.fpcmaven.testing.run.TestFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;

/** Builds and runs the FPCUnit tests in src/test/pascal, and reports them as Surefire does. */
@Mojo(
        name = "test",
        defaultPhase = LifecyclePhase.TEST,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class TestMojo extends ModuleMojo {
    /** Folders with test units, at any depth. The default is src/test/pascal. */
    @Parameter
    private List<String> testSourceDirectories;

    /** Test files and folders to leave out, as Ant patterns. */
    @Parameter
    private List<String> testExcludes;

    /** Use only these test units and what they use. The default is every unit in the test folders. */
    @Parameter
    private List<String> testUnits;

    /** Conditional symbols for the tests and the units under test. What is packaged is compiled without them. */
    @Parameter
    private List<String> testDefines;

    /** Units for the generated program to use before the tests. !cthreads and !cwstring leave those two out. */
    @Parameter
    private List<String> runnerUnits;

    /** Whether a TTestCase class that nothing registers is run. If not, it gets a warning. */
    @Parameter(property = "fpc.runUnregistered", defaultValue = "true")
    private boolean runUnregistered;

    /** A program among the test sources, to run instead of the generated one. It passes if its exit code is 0. */
    @Parameter(property = "fpc.testProgram")
    private String testProgram;

    /** The arguments of the testProgram. */
    @Parameter
    private List<String> testArguments;

    /** The folder that tests run in. The default is the module's. */
    @Parameter(property = "fpc.workingDirectory")
    private String workingDirectory;

    /** More environment variables for the tests. */
    @Parameter
    private Map<String, String> environmentVariables;

    /** The command through which a cross target's tests run, such as wine. Without one they are skipped. */
    @Parameter(property = "fpc.runner")
    private String runner;

    /** The tests to run, such as TCart*#TestAdd. Patterns are separated by commas, and one after ! excludes. */
    @Parameter(property = "test")
    private String test;

    /** The seconds that one test may take before it is ended, with all that it started. 0 is no limit. */
    @Parameter(property = "fpc.testTimeout", defaultValue = "120")
    private int testTimeout;

    /** How many processes run tests at once: a number, or a number for each processor such as 1C. */
    @Parameter(property = "forkCount", defaultValue = "1")
    private String forkCount;

    /** Fail a test that leaks memory, and show where it was allocated. */
    @Parameter(property = "fpc.leaks", defaultValue = "false")
    private boolean leaks;

    /** Measure which lines of the module's units run, and report it in target/coverage. It needs valgrind. */
    @Parameter(property = "fpc.coverage", defaultValue = "false")
    private boolean coverage;

    /** The percentage of lines that must run, when coverage is measured. */
    @Parameter(property = "fpc.coverage.minimum", defaultValue = "0")
    private double minimumCoverage;

    /** Compile the tests, and do not run them. */
    @Parameter(property = "skipTests", defaultValue = "false")
    private boolean skipTests;

    /** Neither compile the tests nor run them. */
    @Parameter(property = "maven.test.skip", defaultValue = "false")
    private boolean skipTestCompilation;

    /** Go on with the build when tests fail. */
    @Parameter(property = "maven.test.failure.ignore", defaultValue = "false")
    private boolean testFailureIgnore;

    /** Fail if the test parameter matches no test in this module. */
    @Parameter(property = "surefire.failIfNoSpecifiedTests", defaultValue = "true")
    private boolean failIfNoSpecifiedTests;

    /** Fail if there are test sources, and no test in them. */
    @Parameter(property = "failIfNoTests", defaultValue = "true")
    private boolean failIfNoTests;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    @Override
    boolean appliesTo(MavenProject project) {
        if (skipTestCompilation) {
            getLog().info("Tests are skipped.");
            return false;
        }
        if (directories(project).stream().anyMatch(Files::isDirectory)
                || given(testProgram).isPresent()
                || TestFolders.wereUsed(ProjectFolders.of(project).buildDirectory())) {
            return true;
        }
        if (!skipTests) {
            expectations().check(List.of(), ProjectFolders.of(project).buildDirectory(), new MavenLog(getLog()));
        }
        return false;
    }

    @Override
    void execute(PascalModule module) throws IOException {
        ModuleTests tests = new ModuleTests(module, sources(module), given(runner), execution.getExecutionId());
        if (skipTests) {
            tests.compile(options(module.folders()));
        } else {
            tests.run(options(module.folders()), expectations());
        }
    }

    private List<Path> directories(MavenProject project) {
        ProjectFolders folders = ProjectFolders.of(project);
        List<String> named = PlatformConfiguration.given(testSourceDirectories);
        List<Path> all = new ArrayList<>(
                named.isEmpty()
                        ? List.of(folders.resolve("src/test/pascal"))
                        : folders.existing("testSourceDirectories", named));
        all.addAll(folders.addedRoots(project.getTestCompileSourceRoots(), "src/test/java"));
        return all;
    }

    private TestSources sources(PascalModule module) throws IOException {
        Settings settings = Settings.builder()
                .sourceDirectories(directories(module.project()))
                .excludes(PlatformConfiguration.given(testExcludes))
                .units(PlatformConfiguration.given(testUnits))
                .defines(PlatformConfiguration.given(testDefines).stream()
                        .map(Define::parse)
                        .toList())
                .build();
        return new TestSources(
                settings,
                PlatformConfiguration.given(runnerUnits),
                runUnregistered,
                given(testProgram),
                ProjectResources.forTests(module));
    }

    private RunOptions options(ProjectFolders folders) {
        Map<String, String> environment = new TreeMap<>();
        if (environmentVariables != null) {
            environmentVariables.forEach((name, value) -> environment.put(name, Objects.requireNonNullElse(value, "")));
        }
        return new RunOptions(
                filter(),
                given(workingDirectory).map(folders::resolve).orElse(folders.root()),
                environment,
                List.of(),
                PlatformConfiguration.given(testArguments),
                Duration.ofSeconds(testTimeout),
                ForkCount.parse(forkCount, Runtime.getRuntime().availableProcessors()),
                leaks,
                coverage ? Optional.of(minimumCoverage) : Optional.empty());
    }

    private Expectations expectations() {
        return new Expectations(filter(), failIfNoSpecifiedTests, failIfNoTests, testFailureIgnore);
    }

    private TestFilter filter() {
        return given(test).map(TestFilter::parse).orElse(TestFilter.ALL);
    }
}

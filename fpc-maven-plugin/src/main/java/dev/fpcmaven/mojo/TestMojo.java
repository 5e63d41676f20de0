package dev.fpcmaven.mojo;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.SkippedGoal;
import dev.fpcmaven.goal.TestGoal;
import dev.fpcmaven.maven.project.MavenModule;
import dev.fpcmaven.maven.reactor.ReactorTests;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.testing.Expectations;
import dev.fpcmaven.testing.build.TestSources;
import dev.fpcmaven.testing.run.DebuggerCommand;
import dev.fpcmaven.testing.run.ForkCount;
import dev.fpcmaven.testing.run.RunOptions;
import dev.fpcmaven.testing.run.TestFilter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Builds and runs the FPCUnit tests in src/test/pascal, and reports them as Surefire does. */
@Mojo(
        name = "test",
        defaultPhase = LifecyclePhase.TEST,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class TestMojo extends ModuleMojo {
    /**
     * Folders with test units, at any depth. The default is src/test/pascal.
     *
     * <pre>{@code
     * <testSourceDirectories>
     *   <directory>tests</directory>
     * </testSourceDirectories>
     * }</pre>
     */
    @Parameter
    private List<String> testSourceDirectories;

    /**
     * Test files and folders to leave out, as Ant patterns.
     *
     * <pre>{@code
     * <testExcludes>
     *   <exclude>GuiTests.pas</exclude>
     * </testExcludes>
     * }</pre>
     */
    @Parameter
    private List<String> testExcludes;

    /**
     * Use only these test units and what they use. The default is every unit in the test folders. An FPCUnit runner
     * program may be named too, for the tests that it declares or registers.
     *
     * <pre>{@code
     * <testUnits>
     *   <unit>CartTests</unit>
     * </testUnits>
     * }</pre>
     */
    @Parameter
    private List<String> testUnits;

    /**
     * Conditional symbols for the tests and the units under test. What is packaged is compiled without them.
     *
     * <pre>{@code
     * <testDefines>
     *   <define>FAKE_CLOCK</define>
     * </testDefines>
     * }</pre>
     */
    @Parameter
    private List<String> testDefines;

    /**
     * More options for compiling the tests alone, such as checks, a mode or include folders.
     *
     * <pre>{@code
     * <testCompilerArgs>
     *   <arg>-Cr</arg>
     *   <arg>-Mdelphi</arg>
     * </testCompilerArgs>
     * }</pre>
     */
    @Parameter
    private List<String> testCompilerArgs;

    /**
     * Units for the generated test program to use before the tests. On Unix it uses cthreads and cwstring by itself,
     * and a ! before either name leaves it out.
     *
     * <pre>{@code
     * <runnerUnits>
     *   <unit>cmem</unit>
     *   <unit>!cwstring</unit>
     * </runnerUnits>
     * }</pre>
     */
    @Parameter
    private List<String> runnerUnits;

    /** Whether a TTestCase class that nothing registers is run. If not, it gets a warning. */
    @Parameter(property = "fpc.runUnregistered", defaultValue = "true")
    private boolean runUnregistered;

    /**
     * A program among the test sources, to run instead of the generated one. It passes if its exit code is 0.
     *
     * <pre>{@code
     * <testProgram>alltests.lpr</testProgram>
     * }</pre>
     */
    @Parameter(property = "fpc.testProgram")
    private String testProgram;

    /**
     * Several such programs, each of which counts as one test. A name may have the wildcards * and ?.
     *
     * <pre>{@code
     * <testPrograms>
     *   <program>parser_check.pas</program>
     *   <program>printer_check.pas</program>
     * </testPrograms>
     * }</pre>
     */
    @Parameter
    private List<String> testPrograms;

    /**
     * The arguments of each test program.
     *
     * <pre>{@code
     * <testArguments>
     *   <argument>--all</argument>
     * </testArguments>
     * }</pre>
     */
    @Parameter
    private List<String> testArguments;

    /** The folder that tests run in. The default is the module's. */
    @Parameter(property = "fpc.workingDirectory")
    private String workingDirectory;

    /** For tests that look for their data from the program's own place: the folder of the module in which the program is to seem to lie. */
    @Parameter
    private String testProgramFolder;

    /** More environment variables for the tests.
     *
     * <pre>{@code
     * <environmentVariables>
     *   <SHOP_DATABASE>memory</SHOP_DATABASE>
     * </environmentVariables>
     * }</pre>
     */
    @Parameter
    private Map<String, String> environmentVariables = Map.of();

    /**
     * The command that runs another target's programs on this machine, such as wine. auto picks wine or qemu.
     * {target} and {cpu} in it stand for the target and its processor. Without one, that target's tests are skipped.
     *
     * <pre>{@code
     * <runner>qemu-aarch64 -L /opt/sysroot</runner>
     * }</pre>
     */
    @Parameter(property = "fpc.runner")
    private String runner;

    /** The tests to run, such as TCart*#TestAdd or slow/*Test. Patterns are separated by commas, and one after ! excludes. */
    @Parameter(property = "test")
    private String test;

    /** How many more times to run a test that fails. One that then passes is reported as flaky, and does not fail the build. */
    @Parameter(property = "surefire.rerunFailingTestsCount", defaultValue = "0")
    private int rerunFailingTestsCount;

    /** Whether what tests print goes only into the reports. With false it is shown too, as it comes. */
    @Parameter(property = "maven.test.redirectTestOutputToFile", defaultValue = "true")
    private boolean redirectTestOutputToFile;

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

    /** The command that the test program runs under, such as gdb or lldb. It gets the terminal and no time limit, and
     * the tests, the module and its dependencies are built for debugging. */
    @Parameter(property = "fpc.debugger")
    private String debugger;

    /** Compile the tests, and do not run them. */
    @Parameter(property = "skipTests", defaultValue = "false")
    private boolean skipTests;

    /** Neither compile the tests nor run them. */
    @Parameter(property = "maven.test.skip", defaultValue = "false")
    private boolean skipTestCompilation;

    /** Go on with the build when tests fail. */
    @Parameter(property = "maven.test.failure.ignore", defaultValue = "false")
    private boolean testFailureIgnore;

    /** Fail if the test parameter matches no test in any module of the run. */
    @Parameter(property = "surefire.failIfNoSpecifiedTests", defaultValue = "true")
    private boolean failIfNoSpecifiedTests;

    /** Fail if there are test sources, and no test in them. */
    @Parameter(property = "failIfNoTests", defaultValue = "true")
    private boolean failIfNoTests;

    @Override
    Goal goal(MavenModule module) {
        Expectations expectations = new Expectations(
                filter(),
                new ReactorTests(module.maven().session(), module.mavenProject()),
                failIfNoSpecifiedTests,
                failIfNoTests,
                testFailureIgnore);
        if (skipTestCompilation || skipTests) {
            expectations.excuse();
        }
        if (skipTestCompilation) {
            return new SkippedGoal("Tests are skipped.");
        }
        RunOptions options = options(module.folders());
        if (coverage && given(debugger).isPresent()) {
            getLog().warn("Coverage is not measured under a debugger, and its minimum is not checked.");
        }
        return new TestGoal(
                !skipTests,
                sources(module),
                given(debugger)
                        .map(text -> options.under(
                                DebuggerCommand.parse(text, module.folders().root())))
                        .orElse(options),
                expectations,
                given(runner),
                module.maven().execution().getExecutionId());
    }

    private TestSources sources(MavenModule module) {
        Settings settings = Settings.builder()
                .add(module.options(given(testCompilerArgs)))
                .sourceDirectories(module.testFolders(given(testSourceDirectories)))
                .excludes(given(testExcludes))
                .units(given(testUnits))
                .defines(given(testDefines).stream().map(Define::parse).toList())
                .build();
        return new TestSources(
                settings,
                given(runnerUnits),
                runUnregistered,
                Stream.concat(given(testProgram).stream(), given(testPrograms).stream())
                        .distinct()
                        .toList(),
                Map.of());
    }

    private RunOptions options(ModuleFolders folders) {
        Map<String, String> environment = new TreeMap<>();
        environmentVariables.forEach((name, value) -> environment.put(name, Objects.requireNonNullElse(value, "")));
        return new RunOptions(
                filter(),
                given(workingDirectory).map(folders::resolve).orElse(folders.root()),
                environment,
                List.of(),
                given(testArguments),
                Duration.ofSeconds(testTimeout),
                ForkCount.parse(forkCount, Runtime.getRuntime().availableProcessors()),
                leaks,
                coverage ? Optional.of(minimumCoverage) : Optional.empty(),
                rerunFailingTestsCount,
                redirectTestOutputToFile ? Optional.empty() : Optional.of(System.out::println),
                List.of(),
                given(testProgramFolder).map(folders::resolve));
    }

    private TestFilter filter() {
        return given(test).map(TestFilter::parse).orElse(TestFilter.ALL);
    }
}

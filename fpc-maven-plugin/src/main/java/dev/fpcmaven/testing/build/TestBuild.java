package dev.fpcmaven.testing.build;

import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.dependency.runtime.ProgramFolder;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.invoke.CompileFailure;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.ledger.OutputFolder;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Lcl;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.RunnerProgram;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.testing.coverage.LineTable;
import dev.fpcmaven.testing.coverage.SourceFiles;
import dev.fpcmaven.testing.run.RunOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Builds a test program, in folders of its own.
 *
 * <p>Tests are linked with the very units that get packaged, unless they bring defines or need those units' line
 * numbers: then the units are built a second time. Each kind of build keeps its own units, so switching costs only a link.
 */
public final class TestBuild {
    /** Line numbers, and a frame for every routine. */
    private static final List<String> TRACEABLE = List.of("-O-", "-Si-", "-gw2", "-Xs-");

    private static final Pattern ASKS_FOR_DEBUG_INFORMATION = Pattern.compile("(?i)\\$IFOPT\\s+D[+-]");

    private static final Pattern GENERIC_TEST_CLASS =
            Pattern.compile("(?i)>\\s*=\\s*class\\s*(abstract\\s*)?\\([\\w. ]*Test");

    private final TestedModule module;
    private final TestSources sources;
    private final RunOptions options;
    private final Target target;
    private final boolean leaks;
    private final boolean needsLines;
    private final boolean ownUnits;
    private final OutputLayout layout;
    private final Path work;
    private final BuildLog log;

    /** The layout is that of the programs. The folders of the units go beside its working folder. */
    public TestBuild(TestedModule module, TestSources sources, RunOptions options, OutputLayout layout, BuildLog log) {
        this.module = module;
        this.sources = sources;
        this.target = module.toolset().target();
        this.leaks = options.leaks();
        this.needsLines = leaks || options.coverage().isPresent() || options.isDebugging();
        this.ownUnits = needsLines
                || module.variant().isPresent()
                || !sources.settings().defines().isEmpty();
        this.options = options;
        this.layout = layout;
        this.work = layout.work().resolveSibling(module.variant().orElse(ownUnits ? "traced" : "plain"));
        this.log = log;
    }

    public TestProgram build() throws IOException {
        if (needsLines) {
            return build(TRACEABLE, work);
        }
        // Line numbers are only for reports, and must not decide whether or how the tests compile.
        try {
            TestProgram traced = build(TRACEABLE, work);
            if (!traced.asksForDebugInformation() || module.toolset().buildMode() == BuildMode.DEBUG) {
                return traced;
            }
        } catch (CompileFailure e) {
            log.debug("Compiling the tests again without debug information: " + e.getMessage());
        }
        TestProgram plain = build(List.of(), work.resolve("without-lines"));
        log.info("Failures will show no line numbers: with debug information, the tests do not compile the same");
        return plain;
    }

    private TestProgram build(List<String> arguments, Path folder) throws IOException {
        require("<testUnits>", sources.settings().units());
        BuildResult underTest = ownUnits ? unitsUnderTest(arguments, folder) : module.main();
        Dependencies upstream = module.dependencies().plus(underTest);
        // Without -Sa, an Assert in a test could never fail.
        ModuleSpec spec = module.spec()
                .companion(sources.settings(), target)
                .plus(Settings.builder()
                        .compilerArgs(arguments)
                        .compilerArgs(List.of("-Sa"))
                        .build());

        Set<Path> files = new HashSet<>(ownUnits ? underTest.inputs().keySet() : Set.of());
        BuildResult linked;
        Map<UnitName, Path> testUnits = Map.of();
        if (!sources.programs().isEmpty()) {
            linked = ownPrograms(spec, sources.programs(), upstream);
            files.addAll(linked.inputs().keySet());
        } else {
            BuildResult tests = module.builder()
                    .build(
                            RunnerProgram.asUnits(
                                    spec,
                                    target,
                                    units -> generate(units, OutputLayout.inside(folder.resolve("runners")))),
                            Product.UNITS,
                            upstream,
                            OutputLayout.inside(folder.resolve("tests")));
            boolean hasForms = sources.needWidgetset(tests.units().keySet(), upstream.plus(tests));
            Optional<TestedModule> other = hasForms ? module.widgets().provide() : Optional.empty();
            if (other.isPresent()) {
                return new TestBuild(other.get(), sources, options, layout, log).build();
            }
            files.addAll(tests.inputs().keySet());
            testUnits = tests.sources();
            warnOfGenericTests(tests);
            linked = generatedProgram(spec.common(), tests, hasForms, upstream.plus(tests));
        }
        files.removeIf(file -> file.startsWith(FileTrees.parent(work)));
        ProgramFolder.placeResources(sources.resources(), linked);
        boolean asks = false;
        for (Path file : files) {
            asks |= SourceText.mentions(file, ASKS_FOR_DEBUG_INFORMATION);
        }
        files.addAll(underTest.inputs().keySet());
        files.addAll(upstream.sources());
        SourceFiles known = new SourceFiles(module.spec().root(), files);
        List<UnitName> order =
                sources.programs().stream().map(TestBuild::nameIn).toList();
        return new TestProgram(
                linked.binaries().entrySet().stream()
                        .sorted(Comparator.comparingInt(program -> order.indexOf(UnitName.ofFile(program.getKey()))))
                        .map(program -> new TestProgram.Executable(
                                program.getKey(), program.getValue(), new LineTable(program.getValue(), known)))
                        .toList(),
                underTest,
                testUnits,
                asks);
    }

    /** In one process the runner cannot name a specialization, and so finds it only if it is registered. */
    private void warnOfGenericTests(BuildResult tests) throws IOException {
        boolean matters =
                sources.runUnregistered() && tests.units().values().stream().anyMatch(CompiledUnit::ofOneProcess);
        for (Path file : matters ? new TreeSet<>(tests.inputs().keySet()) : Set.<Path>of()) {
            if (SourceText.mentions(file, GENERIC_TEST_CLASS)) {
                log.warn(
                        file
                                + " has a generic test class. In one process, its specializations run only if they are registered");
            }
        }
    }

    private BuildResult unitsUnderTest(List<String> arguments, Path folder) throws IOException {
        ModuleSpec main = module.spec();
        Settings settings = main.settingsFor(target);
        // Under <units>, the module also has those that only its programs reach.
        List<String> reached = module.main().sources().entrySet().stream()
                .filter(unit -> !settings.units().isEmpty()
                        && settings.sourceDirectories().stream().anyMatch(unit.getValue()::startsWith))
                .map(unit -> unit.getKey().toString())
                .toList();
        // Last, so that these options come after those of every platform.
        Settings more = Settings.builder()
                .units(reached)
                .defines(sources.settings().defines())
                .compilerArgs(arguments)
                .build();
        return module.builder()
                .build(
                        main.plusLast(more, target),
                        Product.UNITS,
                        module.dependencies(),
                        OutputLayout.inside(folder.resolve("main")));
    }

    private BuildResult generatedProgram(Settings settings, BuildResult tests, boolean hasForms, Dependencies upstream)
            throws IOException {
        if (hasForms
                && upstream.usage().defines().stream()
                        .anyMatch(define -> define.name().equals("LCL" + Lcl.NO_GUI))) {
            log.info("Forms are tested with the widgetset nogui, which needs no display and shows nothing");
        }
        Settings runner = Settings.builder()
                .sourceDirectories(
                        List.of(generate(new RunnerSource(sources, target, leaks, hasForms).files(tests), layout)))
                .libraryDirectories(settings.libraryDirectories())
                .defines(settings.defines())
                .compilerArgs(settings.compilerArgs())
                .compilerArgs(leaks ? List.of("-gh") : List.of())
                .compilerArgs(asConsoleProgram())
                .build();
        return module.builder().build(new ModuleSpec(module.spec().root(), runner), Product.PROGRAMS, upstream, layout);
    }

    private BuildResult ownPrograms(ModuleSpec spec, List<String> names, Dependencies upstream) throws IOException {
        require("<testProgram>", names);
        Settings.Builder more = Settings.builder().programs(names).compilerArgs(asConsoleProgram());
        if (leaks) {
            more.sourceDirectories(List.of(generate(RunnerSource.forLeaks(), layout)))
                    .units(spec.common().units().isEmpty() ? List.of() : List.of(RunnerSource.LEAKS_UNIT))
                    .compilerArgs(List.of("-gh", "-Fa" + RunnerSource.LEAKS_UNIT));
        }
        BuildResult linked = module.builder().build(spec.plus(more.build()), Product.PROGRAMS, upstream, layout);
        if (linked.builtAgainst().containsKey(UnitName.of("consoletestrunner"))) {
            log.warn(String.join(" or ", names)
                    + " is judged by its exit code, and FPCUnit's console runner can end with 0 after a test has"
                    + " failed. Without <testProgram>, each test is judged by its own result.");
        }
        return linked;
    }

    /** On Windows, a graphical program has nowhere to print. */
    private List<String> asConsoleProgram() {
        return target.isWindows() ? List.of("-WC") : List.of();
    }

    /** The engine would refuse these too, but in the words of the module's own settings. */
    private void require(String element, List<String> names) throws IOException {
        Set<UnitName> present =
                names.isEmpty() ? Set.of() : sources.namesFor(module.spec().root(), target, new InputRecord());
        for (String name : names) {
            if (!present.contains(nameIn(name))) {
                throw new BuildException(element + " names " + name + ", but there is no such source for " + target
                        + " in " + sources.settings().sourceDirectories() + ".");
            }
        }
    }

    private static UnitName nameIn(String entry) {
        String file = entry.replaceAll(".*[/\\\\]", "");
        return SourceTree.isPascal(file) ? UnitName.ofFileName(file) : UnitName.of(file);
    }

    private static Path generate(Map<String, Content> files, OutputLayout layout) throws IOException {
        OutputFolder generated = layout.workFolder("generated");
        generated.namesOf("runner").sync(files);
        return generated.path();
    }
}

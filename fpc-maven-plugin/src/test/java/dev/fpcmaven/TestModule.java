package dev.fpcmaven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.dependency.LibrarySet;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.LibraryContext;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.engine.api.BuildRequest;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Demand;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.api.SourceLender;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.lazarus.LazarusPackages;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.testing.NamedTests;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A module on disk, built in this process by the real compiler. Sources are in {@code src}. */
public final class TestModule {
    /** The search for named tests in a module that is built alone. */
    public static final NamedTests ALONE = outcome -> outcome == NamedTests.Outcome.MISSING;

    public static final FpcCompiler COMPILER = unchecked(() -> FpcCompiler.find("fpc", Path.of(".")));
    public static final Toolset RELEASE = new Toolset(COMPILER, COMPILER.host(), BuildMode.RELEASE, List.of());
    /** Shared, as in one Maven run, by all tests that leave the compiler alone. */
    public static final Installations INSTALLATIONS = new Installations();

    public static final BuildOptions FORCED =
            new BuildOptions(false, true, false, false, Optional.empty(), BuildOptions.Surroundings.now());

    /** Every file gets this time, so that no test can pass by the compiler's own time check. */
    private static final FileTime FROZEN = FileTime.from(Instant.parse("2020-02-02T02:02:02Z"));

    public final Path root;
    public Product product = Product.PROGRAMS;
    public Settings settings = Settings.NONE;
    public List<PlatformRule> platforms = List.of();
    public Toolset toolset = RELEASE;
    public BuildOptions options = BuildOptions.defaults();
    public Upstream upstream = Upstream.NONE;
    public Optional<UnitCache> cache = Optional.empty();
    public Supplier<Installations> installations = () -> INSTALLATIONS;
    public int threads = 2;
    /** Instead of the one from the settings. */
    public Optional<ModuleSpec> fixedSpec = Optional.empty();
    /** Of the latest build. */
    public RecordingLog log = new RecordingLog();

    public TestModule(Path root) {
        this.root = root;
    }

    public static <T> T unchecked(Callable<T> action) {
        try {
            return action.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    public static BuildOptions withEnvironment(Map<String, String> environment) {
        return new BuildOptions(
                false,
                false,
                false,
                false,
                Optional.empty(),
                new BuildOptions.Surroundings(Instant.now(), environment));
    }

    /** The units of these builds, as dependencies. */
    public static Upstream upstreamOf(BuildResult... results) {
        return new Upstream() {
            @Override
            public Optional<CompiledUnit> find(UnitName name) {
                return owner(name).map(result -> result.units().get(name));
            }

            @Override
            public Optional<SourceLender> lenderOf(UnitName name) {
                return owner(name).map(result -> result);
            }

            private Optional<BuildResult> owner(UnitName name) {
                return Stream.of(results)
                        .filter(result -> result.units().containsKey(name))
                        .findFirst();
            }
        };
    }

    public Path path(String name) {
        return root.resolve("src").resolve(name).normalize();
    }

    public TestModule file(String name, String text) {
        return file(name, text.getBytes(UTF_8));
    }

    public TestModule file(String name, byte[] bytes) {
        unchecked(() -> {
            Files.createDirectories(path(name).getParent());
            return Files.setLastModifiedTime(Files.write(path(name), bytes), FROZEN);
        });
        return this;
    }

    /** A unit whose function {@code <name>Value} returns a string expression. The name may start with a folder. */
    public TestModule unit(String path, String uses, String expression) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        return file(
                path + ".pas",
                "unit %s; interface %s function %sValue: string;\nimplementation function %3$sValue: string; begin Result := %s end;\nend.\n"
                        .formatted(
                                name, uses.isEmpty() ? "" : "uses " + uses + ";", name.replace(".", ""), expression));
    }

    /** The program {@code app}, which prints an expression. */
    public TestModule app(String uses, String expression) {
        return file(
                "app.pas",
                "program app; %s\nbegin WriteLn(%s) end.\n"
                        .formatted(uses.isEmpty() ? "" : "uses " + uses + ";", expression));
    }

    public TestModule replace(String name, String before, String after) {
        String text = unchecked(() -> Files.readString(path(name)));
        assertThat(text).contains(before);
        return file(name, text.replace(before, after));
    }

    public TestModule delete(String name) {
        assertThat(path(name).toFile().delete()).isTrue();
        return this;
    }

    /** Replaces the settings. */
    public TestModule with(UnaryOperator<Settings.Builder> more) {
        settings = more.apply(Settings.builder()).build();
        return this;
    }

    public ModuleSpec spec() {
        Settings all = Settings.builder()
                .sourceDirectories(List.of(root.resolve("src")))
                .add(settings)
                .build();
        return fixedSpec.orElse(new ModuleSpec(root, all, platforms, Set.of(root.resolve("target"))));
    }

    public OutputLayout layout() {
        return OutputLayout.main(root.resolve("target"), toolset.target());
    }

    public BuildEngine engine() {
        return new BuildEngine(cache, new ProcessBudget(threads), installations.get());
    }

    private LibraryContext dependencyContext(BuildLog said) {
        return new LibraryContext(
                engine(), cache, toolset, LazarusChoice.DEFAULT, options, root.resolve("target/dependencies"), said);
    }

    /** These and the Lazarus packages that it names, with nothing built yet. */
    public Dependencies dependencies(List<Dependency> resolved, BuildLog said) {
        LibraryContext context = dependencyContext(said);
        return unchecked(() -> new LibrarySet(spec(), resolved, context, new LazarusPackages(context))
                .forMain(name -> Optional.empty()));
    }

    public BuildRequest request() {
        return new BuildRequest(
                new Origin.Module(new Coordinates("test", FileTrees.name(root), "1")),
                spec(),
                product,
                toolset,
                upstream,
                layout(),
                options,
                new InputRecord(),
                Demand.EVERYTHING);
    }

    public BuildResult build() {
        log = new RecordingLog();
        return unchecked(() -> engine().build(request(), log));
    }

    /** Builds, and gives the file names of exactly what was compiled. */
    public List<String> compiled() {
        return build().work().compiled().stream().map(FileTrees::name).toList();
    }

    /** The message of a build that must fail. */
    public String failure() {
        BuildException failure = catchThrowableOfType(BuildException.class, this::build);
        assertThat(failure).as("the build fails").isNotNull();
        return failure.getMessage();
    }

    public void clean() {
        unchecked(() -> {
            FileTrees.delete(root.resolve("target"));
            return root;
        });
    }

    /** Runs a program as it was last built. */
    public String run(String program) {
        ChildProcess.Outcome outcome = unchecked(() ->
                ChildProcess.run(List.of(layout().binaries().resolve(program).toString()), root));
        assertThat(outcome.exitCode()).as(outcome.output()).isZero();
        return outcome.output().strip();
    }

    /** Builds, and runs {@code app}. */
    public String output() {
        build();
        return run("app");
    }
}

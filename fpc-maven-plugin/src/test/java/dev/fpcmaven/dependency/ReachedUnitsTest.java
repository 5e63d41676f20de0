package dev.fpcmaven.dependency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.TestModule;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.goal.ReactorRun;
import dev.fpcmaven.goal.TestProject;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Of a dependency, only the units that are reached are compiled. */
class ReachedUnitsTest {
    @TempDir
    Path folder;

    private TestModule app;
    private RecordingLog said = new RecordingLog();

    @BeforeEach
    void createAProgram() {
        app = module("app");
    }

    @Test
    void aUnitThatNobodyReachesIsNotCompiledAndCannotFail() throws IOException {
        Published library = Published.of(
                library()
                        .file("broken.pas", "unit broken; interface {$IFOPT D+} nonsense {$ENDIF} implementation end."),
                Distribution.SOURCE);
        app.toolset = app.toolset.with(BuildMode.DEBUG);
        app.file("app.pas", "uses top {$IFDEF WINDOWS}, broken {$ENDIF}; begin WriteLn(topValue) end.");
        assertThat(build(library).run("app")).isEqualTo("base");
        assertThat(compiledUnits()).containsExactly("base", "top");

        app.upstream = app.app("broken", "1").dependencies(Published.asDependencies(library), said);
        assertThat(app.failure()).contains("The dependency test:library:1 does not compile", "broken.pas");
    }

    @ParameterizedTest
    @ValueSource(strings = {"library", "middle", "app"})
    void aUnitThatIsOnlyPossiblyUsedCannotFailWhoeverNamesIt(String asker) throws IOException {
        Map<String, TestModule> modules =
                Map.of("library", library(), "middle", module("middle").unit("via", "top", "topValue"), "app", app);
        modules.get("library")
                .file("broken.pas", "unit broken; interface {$IFOPT D+} nonsense {$ENDIF} implementation end.");
        modules.get(asker).file("picky.pas", """
    unit picky; interface const Pooled = False; function Picked: string;
    implementation uses {$if Pooled} broken {$else} side {$endif};
    function Picked: string; begin Result := sideValue end; end.
    """);
        Published library = Published.of(modules.get("library"), Distribution.SOURCE);
        Published.resolve(modules.get("middle"), library);
        Published middle = Published.of(modules.get("middle"), Distribution.SOURCE);
        app.toolset = app.toolset.with(BuildMode.DEBUG);
        app.app("via, picky", "viaValue, Picked");

        assertThat(build(middle, library).run("app")).isEqualTo("basebase");
        assertThat(build(middle, library).log.text() + said.text()).doesNotContain("Compiling");
    }

    @Test
    void moreIsAddedAsMoreIsReachedAndNothingIsCompiledTwice() throws IOException {
        Published library = Published.of(library(), Distribution.SOURCE);
        app.app("top", "topValue");
        build(library);
        app.app("top, side", "topValue, sideValue");
        assertThat(build(library).run("app")).isEqualTo("basebase");
        assertThat(said.lines()).singleElement().asString().contains("Compiling 1 of 3 units of test:library:1");

        app.app("top", "topValue");
        build(library);
        assertThat(said.lines()).isEmpty();
        app.app("side, top", "1");
        build(library);
        assertThat(said.lines()).isEmpty();
    }

    @Test
    void aUnitThatAnEarlierBuildLeftIsNeverUsedStale() throws IOException {
        TestModule source = library();
        app.app("top, side", "sideValue");
        build(Published.of(source, Distribution.SOURCE));
        Published changed = Published.of(source.unit("side", "", "'new'"), Distribution.SOURCE);
        app.app("top", "topValue");
        build(changed);
        assertThat(compiledUnits()).containsExactly("base", "top");
        app.app("top, side", "sideValue");
        assertThat(build(changed).run("app")).isEqualTo("new");
    }

    @Test
    void wantsArePassedDownSoThatEachLibraryIsCompiledOnce() throws IOException {
        Published library = Published.of(library(), Distribution.SOURCE);
        TestModule middle =
                module("middle").unit("viaSide", "side", "sideValue").unit("unused", "lonely", "''");
        Published.resolve(middle, library);
        app.app("top, viaSide", "viaSideValue");
        assertThat(build(Published.of(middle, Distribution.SOURCE), library).run("app"))
                .isEqualTo("base");
        assertThat(said.lines()).hasSize(2);
        assertThat(compiledUnits()).containsExactly("base", "side", "top", "viaside");
    }

    @Test
    void namesClashAlthoughNobodyReachesThem() throws IOException {
        Published library = Published.of(library(), Distribution.SOURCE);
        Published other = Published.of(module("other").unit("Lonely", "", "''"), Distribution.SOURCE);
        app.app("top", "1");
        assertThatThrownBy(() -> build(library, other))
                .hasMessageContaining("is in two dependencies: test:library:1 and test:other:1");

        app.unit("lonely", "", "''");
        assertThatThrownBy(() -> build(library)).hasMessageContaining("both in this module");
    }

    @ParameterizedTest
    @EnumSource(value = Distribution.class, mode = EnumSource.Mode.EXCLUDE, names = "UNITS")
    void aPublishedGenericThatNeedsOneProcessWorksBesideClosedSource(Distribution distribution) throws IOException {
        Published generic = Published.of(module("generic").file("cells.pas", """
    unit cells; interface type generic TCell<T> = class class function Get: string; end;
    implementation
    class function TCell.Get: string; type PValue = ^T; var Place: PValue; begin Place := nil; Result := 'cell' end;
    end.
    """), distribution);
        Published library = Published.of(library(), Distribution.SOURCE);
        TestModule secret = module("secret").unit("secret", "base", "baseValue");
        Published.resolve(secret, library);
        Published closed = Published.of(secret, Distribution.UNITS);
        app.app("cells, secret, top", "specialize TCell<Byte>.Get, secretValue, topValue");

        assertThat(build(generic, closed, library).run("app")).isEqualTo("cellbasebase");
        assertThat(build(generic, closed, library).log.text() + said.text()).isEmpty();
    }

    @Test
    void aCacheThatCannotBeWrittenFailsNothing() throws IOException {
        Published library = Published.of(library(), Distribution.SOURCE);
        app.app("top", "topValue").cache =
                Optional.of(new UnitCache(Files.writeString(folder.resolve("cache"), "a file"), 1L << 30));

        assertThat(build(library).run("app")).isEqualTo("base");
        assertThat(said.lines())
                .filteredOn(line -> line.startsWith("[WARNING]"))
                .singleElement()
                .asString()
                .contains("cannot be written");
        assertThat(build(library).log.text() + said.text()).doesNotContain("Compiling");
    }

    @Test
    void aFileThatIsNoUnitHereClashesWithNothing() throws IOException {
        Published library = Published.of(library().unit("windows/native", "", "''"), Distribution.SOURCE);
        Published other = Published.of(module("other").unit("native", "", "'other'"), Distribution.SOURCE);
        app.app("native", "nativeValue");
        assertThat(build(library, other).run("app")).isEqualTo("other");
    }

    @Test
    void aLibraryThatNamesItsUnitsOffersAllThatThoseReach() throws IOException {
        Published library =
                Published.of(library().with(settings -> settings.units(List.of("top"))), Distribution.SOURCE);
        app.app("base", "baseValue");
        assertThat(build(library).run("app")).isEqualTo("base");
        assertThat(compiledUnits()).containsExactly("base");
    }

    @Test
    void aForcedRunCompilesADependencyOnceForAllItsGoalsAndModules() {
        TestProject library = new TestProject(folder.resolve("library"), Packaging.LIBRARY)
                .source("first.pas", "unit first; interface implementation end.")
                .source("second.pas", "unit second; interface uses first; implementation end.");
        Dependency published =
                ReactorRun.withoutCache().upTo("package", library).published(library);
        TestProject one = new TestProject(folder.resolve("one"), Packaging.PROGRAM)
                .app("uses first;", "1")
                .file("src/examples/pascal/demo.pas", "uses second; begin end.");
        TestProject two = new TestProject(folder.resolve("two"), Packaging.PROGRAM).app("uses second;", "2");
        one.artifacts.add(published);
        two.artifacts.add(published);
        new ReactorRun(Optional.of(folder.resolve("cache"))).upTo("compile", two);

        ReactorRun run = new ReactorRun(Optional.of(folder.resolve("cache")));
        run.force = true;
        run.upTo("package", one).phase(one, "examples").upTo("package", two);
        assertThat(run.log.lines())
                .filteredOn(line -> line.matches(".*Compiling.*test:library.*"))
                .satisfiesExactly(
                        line -> assertThat(line).contains("Compiling 1 unit of"),
                        line -> assertThat(line).contains("Compiling 1 of 2 units of"));
    }

    private TestModule library() {
        return module("library")
                .unit("base", "", "'base'")
                .unit("top", "base", "baseValue")
                .unit("side", "base", "baseValue")
                .unit("lonely", "", "''");
    }

    private TestModule build(Published... libraries) {
        said = new RecordingLog();
        app.upstream = app.dependencies(Published.asDependencies(libraries), said);
        app.build();
        return app;
    }

    private List<String> compiledUnits() throws IOException {
        return FileTrees.files(app.root.resolve("target/dependencies")).stream()
                .map(FileTrees::name)
                .filter(name -> name.endsWith(".ppu"))
                .map(name -> name.replace(".ppu", ""))
                .sorted()
                .toList();
    }

    private TestModule module(String name) {
        return new TestModule(folder.resolve(name));
    }
}

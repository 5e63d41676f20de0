package dev.fpcmaven.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.model.PlatformName;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which of the files that are there are built. */
class WhichSourcesCountTest {
    @TempDir
    Path folder;

    private TestModule module;

    @BeforeEach
    void create() {
        module = new TestModule(folder);
    }

    @Test
    void theProjectsUnitWinsOverABundledOne() {
        module.unit("sub/RegExpr", "", "'ours'").app("regexpr", "RegExprValue");

        assertThat(module.output()).isEqualTo("ours");
    }

    @Test
    void theProjectsUnitWinsOverAnOldOneThatAnOptionPointsTo() {
        TestModule old = new TestModule(folder.resolve("old")).unit("a", "", "'old'");
        old.product = Product.UNITS;
        old.build();
        module.unit("a", "", "'ours'")
                .app("a", "aValue")
                .with(settings ->
                        settings.compilerArgs(List.of("-Fu" + old.layout().units())));

        assertThat(module.output()).isEqualTo("ours");
    }

    @Test
    void theMostSpecificPlatformFolderWins() {
        module.unit("os", "", "'generic'")
                .unit("unix/os", "", "'unix'")
                .unit("Linux/os", "", "'linux'")
                .unit("win/os", "Windows", "'win'")
                .unit("darwin/only", "MacOSAll", "''")
                .file("log.inc", "'beside'")
                .file("dummy/log.inc", "'dummy'")
                .file("unix/log.inc", "'unix'")
                .file("windows/log.inc", "'win'")
                .file("p/own.inc", "'p'")
                .file("q/own.inc", "'q'")
                .unit("p/p", "", "{$I own.inc}")
                .app("os, p", "osValue + {$I log.inc} + pValue");

        assertThat(module.output()).isEqualTo("linuxunixp");
    }

    @Test
    void aFolderThatARuleNamesCountsAlsoInsideAnotherOfThem() {
        module.unit("win32/inner", "", "{$I text.inc}")
                .file("darwin/text.inc", "'found'")
                .app("inner", "innerValue");
        module.platforms = List.of(new PlatformRule(
                "unix",
                Settings.builder()
                        .sourceDirectories(List.of(module.path(""), module.path("win32")))
                        .includeDirectories(List.of(module.path("darwin")))
                        .build()));

        assertThat(module.output()).isEqualTo("found");
    }

    @Test
    void unitsAndProgramsLimitWhatIsBuilt() {
        module.unit("api", "impl {$IFDEF WINDOWS}, broken{$ENDIF}", "implValue")
                .unit("impl", "", "'i'")
                .unit("used", "", "'u'")
                .unit("broken", "missing", "''")
                .unit("x/twice", "", "''")
                .unit("y/twice", "", "''")
                .file("other.pas", "program other; uses missing; begin end.")
                .app("used", "usedValue")
                .with(settings -> settings.units(List.of("API")).programs(List.of("app")));

        assertThat(module.compiled()).containsExactlyInAnyOrder("api.pas", "impl.pas", "used.pas", "app.pas");
    }

    @Test
    void usesClausesUnderConditionsAndMacrosAreFollowed() {
        module.unit("x", "", "'x'")
                .unit("y", "", "'y'")
                .unit("Some.Z", "", "'z'")
                .file("a.pas", """
                        unit a; {$macro on} {$define Chosen := Some.Z}
                        interface const Level = 2; function F: string;
                        implementation uses {$IF Level > 1} x, Chosen; {$ELSE} y; {$ENDIF}
                        function F: string; begin F := xValue + SomeZValue end; end.""")
                .app("a", "F");

        assertThat(module.output()).isEqualTo("xz");
    }

    @Test
    void aConditionThatTheScanMisjudgesIsCaughtAndLeftToTheCompiler() {
        // The scan believes -u, and does not see that the option file after it defines the symbol again.
        module.unit("RegExpr", "", "'ours'")
                .file("../defines.cfg", "#IFDEF FPC\n-uHIDDEN\n-dHIDDEN\n#ENDIF\n")
                .file(
                        "a.pas",
                        "unit a; interface {$IFDEF HIDDEN} uses RegExpr; {$ENDIF} function F: string; implementation function F: string; begin F := RegExprValue end; end.")
                .app("a", "F")
                .with(settings -> settings.compilerArgs(List.of("-uHIDDEN", "@" + folder.resolve("defines.cfg"))));

        assertThat(module.output()).isEqualTo("ours");

        module.replace("RegExpr.pas", "ours", "edited");
        assertThat(module.output()).isEqualTo("edited");
    }

    @Test
    void theTargetsOfNewerCompilersHaveFoldersButForThoseThatAnEmulatorWouldUse() {
        assertThat(PlatformName.ofFolder("wasi").orElseThrow().matches(Target.parse("wasm32-wasip1")))
                .isTrue();
        assertThat(PlatformName.ofFolder("wasip2").orElseThrow().matches(Target.parse("wasm32-wasip1")))
                .isFalse();
        assertThat(PlatformName.ofFolder("z80-zxspectrum")).isPresent();
        assertThat(PlatformName.ofFolder("zxspectrum")).isEmpty();
    }
}

package dev.fpcmaven.toolchain.cross;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.WholeSources;
import dev.fpcmaven.goal.InfoGoal;
import dev.fpcmaven.goal.ReactorRun;
import dev.fpcmaven.goal.TestProject;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.output.ModuleInputs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Targets for which nothing is installed but binutils. */
@Tag("slow")
class AnyTargetTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"i386-linux, i386 4.5", "aarch64-linux, aarch64 4.5", "arm-linux, arm 4.5 hard float"})
    void aProgramWithTheFclAndItsTestsRunUnderQemu(String target, String expected) {
        TestProject app = json();

        ReactorRun first = CrossBuilds.to(target).upTo("test", app);

        assertThat(first.log.text())
                .contains(
                        "of the compiler's package fcl-json for " + target,
                        "Testing on " + target,
                        "Tests run: 1, Failures: 0, Errors: 0")
                .doesNotContain("[WARNING]", "fcl-db", "RWX");
        ReactorRun second = CrossBuilds.to(target);
        assertThat(CrossBuilds.output(second, app, "app")).isEqualTo(expected);
        assertThat(second.log.text()).doesNotContain("Building", "Making", "Compiling", "Linking");
    }

    @Test
    void aWin32ProgramWithGenericsHasItsHeader() {
        TestProject app =
                CrossBuilds.program(folder).app("uses Generics.Collections;", "specialize TList<Integer>.Create.Count");

        CrossBuilds.to("i386-win32").upTo("compile", app);

        assertThat(app.execute("objdump", "-x", "target/bin/i386-win32/app.exe"))
                .contains("file format pei-i386", "(PE32)", "(Windows CUI)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"i386-linux", "aarch64-linux", "arm-linux"})
    void threadsAndASharedLibraryWorkWithDebiansCrossLibraries(String target) {
        TestProject sums = new TestProject(folder.resolve("sums"), Packaging.SHARED_LIBRARY)
                .source(
                        "sums.pas",
                        "library sums; function Twice(x: Integer): Integer; cdecl; begin Result := 2 * x end; exports Twice; end.");
        TestProject user = new TestProject(folder.resolve("user"), Packaging.PROGRAM)
                .app("{$linklib c} function Twice(x: Integer): Integer; cdecl; external 'sums';", "Twice(21)");
        user.siblings.add(sums);

        assertThat(CrossBuilds.output(CrossBuilds.to(target), CrossBuilds.threaded(folder), "app"))
                .isEqualTo("in a thread");
        assertThat(CrossBuilds.output(CrossBuilds.to(target).upTo("compile", sums), user, "app"))
                .isEqualTo("42");
    }

    /** Each of these needs something that its package's description leaves to the compiler. */
    @Test
    void variantsShortStringsAndIncludesOfOneNameAreAsInAnInstallation() {
        TestProject app = CrossBuilds.program(folder)
                .source("loose.pas", "unit loose; interface var Any: Variant; implementation begin Any := 4 end.")
                .app("uses loose, Rtti, outline;", "Any * 2");
        TestProject bindings = new TestProject(folder.resolve("bindings"), Packaging.LIBRARY)
                .source("gui.pas", "unit gui; interface uses gtk2ext; implementation end.");

        ReactorRun run = CrossBuilds.to("i386-linux").upTo("compile", bindings);

        assertThat(CrossBuilds.output(run, app, "app")).contains("8");
    }

    @Test
    void aUnitOfTheModuleWinsOverOneOfTheCompilersPackages() {
        TestProject app = CrossBuilds.program(folder)
                .source("base64.pas", "unit base64; interface const Whose = 'ours'; implementation end.")
                .app("uses base64;", "Whose");

        assertThat(CrossBuilds.output(CrossBuilds.to("i386-linux"), app, "app")).isEqualTo("ours");
    }

    @Test
    void anEditToTheCompilersSourcesIsNeverMissed() {
        TestProject app = CrossBuilds.program(folder).app("uses adler;", "Patched");
        Path whole = WholeSources.folder();
        app.file(
                "fpc/compiler/version.pas",
                TestModule.unchecked(() -> Files.readAllBytes(whole.resolve("compiler/version.pas"))));
        app.execute("cp", "-r", whole.resolve("rtl").toString(), "fpc");
        app.file(
                "fpc/packages/mine/fpmake.pp",
                "begin P := AddPackage('mine'); P.Directory := ADirectory; P.Targets.AddUnit('adler.pas') end;");
        Set<Digest> keys = new HashSet<>();

        for (String value : List.of("first", "other")) {
            app.file(
                    "fpc/packages/mine/adler.pas",
                    "unit adler; interface const Patched = '" + value + "-value'; implementation end.");
            CrossBuilds.to("x86_64-win64", Setting.COMPILER_SOURCES, "fpc")
                    .upTo("compile", app)
                    .run(
                            app,
                            "default-cli",
                            "info",
                            builder -> keys.add(ModuleInputs.of(builder).others()));

            assertThat(app.execute("strings", "target/bin/x86_64-win64/app.exe"))
                    .contains(value + "-value");
        }
        assertThat(keys).as("the keys for a remote cache").hasSize(2);
    }

    @Test
    void aNamedRuntimeLibraryAndNamedBinutilsWin() {
        TestProject app = CrossBuilds.program(folder).app("", "7");
        List<Path> built = new ArrayList<>();
        CrossBuilds.to("aarch64-linux")
                .run(
                        app,
                        "default-cli",
                        "info",
                        builder -> built.add(builder.targets()
                                .get(0)
                                .toolset()
                                .supplement()
                                .runtimeLibrary()
                                .orElseThrow()));
        app.execute("cp", "-r", built.get(0).toString(), "my-rtl");
        for (String tool : List.of("as", "ld")) {
            app.execute("cp", "/usr/bin/aarch64-linux-gnu-" + tool, "my-" + tool);
        }
        ReactorRun run = CrossBuilds.to("aarch64-linux", Setting.RTL_DIRECTORY, "my-rtl");
        run.options = run.options.with(Setting.BINUTILS_PREFIX, List.of(String.valueOf(app.path("my-"))));

        assertThat(CrossBuilds.output(run, app, "app")).isEqualTo("7");

        assertThat(run.run(
                                app,
                                "default-cli",
                                "info",
                                new InfoGoal(Optional.empty(), Optional.empty(), ReactorRun.testsOf(app)))
                        .log
                        .text())
                .contains("-XPmy-", "my-rtl")
                .doesNotContain("Built RTL", "aarch64-linux-gnu-");
    }

    private TestProject json() {
        return CrossBuilds.program(folder)
                .source("price.pas", """
                        unit price; interface function Triple: string;
                        implementation uses SysUtils, fpjson, jsonparser;
                        function Triple: string; begin Result := FloatToStr(GetJSON('{"a": 1.5}').FindPath('a').AsFloat * 3) end;
                        end.""")
                .app("uses price;", "{$I %FPCTARGETCPU%}, ' ', Triple {$ifdef FPC_ABI_EABIHF}, ' hard float'{$endif}")
                .file("src/test/pascal/pricetests.pas", """
                        unit pricetests; interface uses fpcunit, testregistry, price;
                        type TPrice = class(TTestCase) published procedure Triples; end;
                        implementation procedure TPrice.Triples; begin AssertEquals('4.5', Triple) end;
                        initialization RegisterTest(TPrice) end.""");
    }
}

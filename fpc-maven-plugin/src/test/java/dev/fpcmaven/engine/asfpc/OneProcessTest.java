package dev.fpcmaven.engine.asfpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.SyntaxMode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Sources that the compiler can build in one process and no other way, and builds that are asked to go that way. */
class OneProcessTest extends BothCompilers {
    /** The compiler crashes on specializing this from a {@code .ppu}. */
    private static final String CELLS = """
    unit cells; interface
    type generic TCell<T> = class class function Get: string; end;
    implementation
    class function TCell.Get: string;
    type PValue = ^T;
    var Place: PValue;
    begin Place := nil; Result := 'one' end;
    end.
    """;

    private static final String GET = "specialize TCell<Byte>.Get";

    @Test
    void aCrashIsSaidOnceAndRemembered() {
        module.file("cells.pas", CELLS).app("cells", GET);
        prints("one");
        assertThat(warnings()).singleElement().asString().contains("crashed", "in one process");
        assertThat(module.compiled()).isEmpty();
        assertThat(module.log.lines()).isEmpty();

        module.replace("cells.pas", "one", "two");
        prints("two");
        assertThat(module.log.lines()).singleElement().asString().contains("in one process (cells.pas changed)");
    }

    @Test
    void aForcedBuildTriesSeparateProcessesAgain() {
        module.file("cells.pas", CELLS).app("cells", GET).build();
        module.app("cells", "1").options = TestModule.FORCED;
        module.build();
        module.options = BuildOptions.defaults();

        assertThat(module.app("cells", "2").compiled()).containsExactly("app.pas");
    }

    @Test
    void aMistakeIsReportedAtItsPlaceAndLeavesNoOldProgram() {
        module.file("cells.pas", CELLS).app("cells", GET).build();

        assertThat(module.replace("cells.pas", "implementation", "implementation const C = Absent;")
                        .failure())
                .contains(module.path("cells.pas") + ":[3,26] Identifier not found");
        assertThat(module.layout().binaries().resolve("app")).doesNotExist();
    }

    @Test
    void onlyTheProgramsThatReachAnEditAreCompiledAgain() {
        module.options = BuildOptions.defaults().inOneProcess();
        module.unit("sub/MixedCase", "", "'one'")
                .unit("spare", "", "''")
                .unit("mine", "", "'mine'")
                .app("mixedcase", "MixedCaseValue")
                .file("other.pas", "uses MINE; begin WriteLn(mineValue) end.");
        assertThat(module.compiled())
                .containsExactlyInAnyOrder("MixedCase.pas", "spare.pas", "mine.pas", "app.pas", "other.pas");

        assertThat(module.replace("sub/MixedCase.pas", "one", "two").compiled())
                .containsExactly("MixedCase.pas", "app.pas");
        assertThat(module.run("app") + module.run("other")).isEqualTo("twomine");
        assertThat(module.replace("spare.pas", "''", "nonsense").failure()).contains("spare.pas");
    }

    @Test
    void aUnitThatTheScanMissedIsFollowed() {
        module.options = BuildOptions.defaults().inOneProcess();
        module.unit("loud", "", "''")
                .file(
                        "app.pas",
                        "{$macro on} {$define LOG := loud} {$ifopt D-} {$define LOG := quiet} {$endif} uses LOG; begin WriteLn(quietValue) end.");
        for (String value : List.of("one", "two")) {
            module.unit("quiet", "", "'" + value + "'");
            prints(value);
        }
    }

    @Test
    void aLibrarysUnitsKeepTheirOwnOptionsAndFilesInTheProgramsProcess() {
        TestModule library = library()
                .file("cells.pas", "{$mode objfpc}{$H+}" + CELLS)
                .file("Own.lfm", "object Own: TOwn\nend\n")
                .file("deep/part.inc", "'part'")
                .file("Own.pas", """
    unit Own; interface function Report: string;
    implementation {$R *.lfm} {$warning Not for its users}
    function Report: string;
    begin
      Result := {$I part.inc} {$ifdef FPC_DELPHI} + ' delphi' {$endif} {$ifdef MINE} + ' mine' {$endif}
        {$ifdef THEIRS} + ' theirs' {$endif} {$ifopt R+} + ' ranges' {$endif} {$ifopt C+} + ' asserts' {$endif} + ' ' + NAME
    end;
    end.
    """)
                .with(settings -> settings.mode(SyntaxMode.DELPHI)
                        .defines(List.of(Define.parse("MINE"), Define.parse("NAME:='named'")))
                        .compilerArgs(List.of("-Cr")));
        module.with(settings ->
                        settings.defines(List.of(Define.parse("THEIRS"))).compilerArgs(List.of("-Sa", "-Sew")))
                .app(
                        "cells, own",
                        GET
                                + ", ' ', Report {$if defined(THEIRS) and defined(FPC_OBJFPC) and not defined(MINE)}, '.' {$endif} {$ifopt R+}, '!' {$endif}");

        for (String value : List.of("one", "two")) {
            module.upstream = TestModule.upstreamOf(
                    library.replace("cells.pas", "one", value).build());
            assertThat(module.output()).isEqualTo(value + " part delphi mine ranges named.");
            assertThat(module.log.text()).contains("in one process").doesNotContain("Not for its users");
            assertThat(module.compiled()).isEmpty();
        }
    }

    @Test
    void whatUsesALibraryThatNeededOneProcessDoesNotCrashFirst() {
        TestModule library = library().file("cells.pas", CELLS).unit("user", "cells", GET);
        library.build();
        module.upstream = TestModule.upstreamOf(
                library.replace("user.pas", GET, GET + " + '!'").build());

        assertThat(module.app("user, cells", "userValue, " + GET).output()).isEqualTo("one!one");
        assertThat(module.log.lines()).singleElement().asString().contains("in one process");
    }

    @Test
    void eachModuleKeepsItsOwnNamespacesAndChecks() {
        List<BuildResult> libraries = new ArrayList<>();
        for (String name : List.of("a", "b")) {
            TestModule library = new TestModule(module.root.resolveSibling(name))
                    .with(settings -> settings.compilerArgs(List.of("-FN" + name)))
                    .file(
                            name + ".utils.pas",
                            "unit %s.utils; interface const Name = '%1$s' {$ifopt R+} + '!' {$endif}; implementation end."
                                    .formatted(name))
                    .unit("of" + name, "utils", "Name");
            library.product = Product.UNITS;
            libraries.add(library.build());
        }
        module.upstream = TestModule.upstreamOf(libraries.toArray(BuildResult[]::new));
        module.options = BuildOptions.defaults().inOneProcess();
        // For this define, Debian's configuration turns checks on.
        module.with(settings -> settings.defines(List.of(Define.parse("DEBUG"))))
                .app("ofa, ofb", "ofaValue, ofbValue");

        assertThat(module.output()).isEqualTo("ab");
    }

    @Test
    void aBorrowedUnitKeepsItsAssemblerAndDoesWithoutWhatItOnlyPossiblyUses() {
        TestModule library = library()
                .file("spare.pas", "unit spare; interface {$R absent.res} implementation end.")
                .file("front.pas", """
    unit front; interface const Pooled = False; function Five: LongInt;
    implementation {$if Pooled} uses spare; {$endif}
    function Five: LongInt; assembler; nostackframe; asm movl $5, %eax end;
    end.
    """)
                .with(settings -> settings.units(List.of("front")));
        module.upstream = TestModule.upstreamOf(library.build());
        module.options = BuildOptions.defaults().inOneProcess();

        assertThat(module.with(settings -> settings.compilerArgs(List.of("-Rintel")))
                        .app("front", "Five")
                        .output())
                .isEqualTo("5");
    }

    @Test
    void aCycleIsEnteredWhereTheCompilerSurvivesIt() {
        module.file("helpers.pas", """
    unit helpers; interface generic function Twice<T>(X: T): T;
    implementation uses report;
    generic function Twice<T>(X: T): T; begin Result := X + X end;
    end.
    """).file("report.pas", """
    unit report; interface function Pages: Integer;
    implementation uses helpers;
    function Pages: Integer; begin Result := specialize Twice<Integer>(1) end;
    end.
    """).app("report", "Pages");
        prints("2");

        module.product = Product.UNITS;
        module.clean();
        assertThat(module.compiled()).containsExactlyInAnyOrder("helpers.pas", "report.pas");
        assertThat(module.compiled()).isEmpty();
    }

    private List<String> warnings() {
        return module.log.lines().stream()
                .filter(line -> line.startsWith("[WARNING]"))
                .toList();
    }

    private TestModule library() {
        TestModule library = new TestModule(module.root.resolveSibling("library"));
        library.product = Product.UNITS;
        return library;
    }
}

package dev.fpcmaven.testing;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.toolchain.RunnerCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunningTest {
    private final TestedLibrary bench;

    RunningTest(@TempDir Path temporary) {
        bench = new TestedLibrary(temporary.resolve("my shop; 100%"));
    }

    @Test
    void eachOutcomeIsCountedAndAFailureShowsItsMessageAndLine() {
        bench.module.file("cart.pas", """
                unit cart; interface function Price(Count: Integer): Integer;
                implementation uses SysUtils;
                function Price(Count: Integer): Integer; begin if Count < 0 then raise ERangeError.Create('negative'); Result := 3 * Count end;
                end.
                """);
        bench.suite(
                "Cart",
                ", cart;",
                "Passes: AssertEquals(6, Price(2))",
                "Sleeps: Sleep(120)",
                "Fails: AssertEquals(3, Price(1));\nAssertEquals('total', 7, Price(2));\nAssertTrue(True)",
                "Raises: Price(1);\nPrice(-1)",
                "Ignored: Ignore('not yet')");

        bench.expect(5, 1, 1, 1);

        assertThat(bench.log.lines())
                .containsSubsequence(
                        "[INFO] Running CartTests.TCart",
                        "[ERROR]   TCart.Fails: \"total\" expected: <7> but was: <6>",
                        "[ERROR]     " + bench.at("tests/CartTests.pas", 6),
                        "[ERROR]   TCart.Raises: ERangeError: negative",
                        "[ERROR]     " + bench.at("tests/CartTests.pas", 9),
                        "[ERROR] Tests run: 5, Failures: 1, Errors: 1, Skipped: 1");
        assertThat(bench.log.text())
                .containsPattern("Skipped: 1, Time elapsed: [\\d.]+ s <<< FAILURE! -- in CartTests.TCart");
        assertThat(bench.reported("TCart.Fails", "failure")).endsWith(bench.at("tests/CartTests.pas", 6));
        assertThat(bench.reported("TCart.Ignored", "skipped")).isEqualTo("not yet");
        assertThat(bench.cases())
                .hasEntrySatisfying(
                        "TCart.Sleeps",
                        test -> assertThat(Double.parseDouble(test.getAttribute("time")))
                                .isGreaterThan(0.1));
    }

    @Test
    void aFailureInAHelperShowsTheCallsBackToTheTest() {
        bench.file("checks.pas", """
                unit checks; interface procedure CheckEven(Number: Integer); implementation uses fpcunit;
                procedure CheckEven(Number: Integer); begin
                  TAssert.AssertFalse('odd', Odd(Number))
                end; end.
                """);
        bench.suite(
                "Even",
                ", checks;",
                "Three: CheckEven(2);\nCheckEven(3)",
                "Asserts: Assert(ParamCount < 0, 'plain Assert')");

        bench.expect(2, 1, 1, 0);

        assertThat(bench.reported("TEven.Three", "failure"))
                .endsWith(bench.at("tests/checks.pas", 3) + "\n\t" + bench.at("tests/EvenTests.pas", 4));
        assertThat(bench.reported("TEven.Asserts", "error")).contains("plain Assert");
    }

    @Test
    void aClassThatNothingRegistersRunsOrIsWarnedOf() {
        bench.file("Forgotten.Tests.pas", """
                unit Forgotten.Tests; interface uses fpcunit, testregistry;
                type
                  TBase = class(TTestCase) published procedure Shared; end;
                  TRegistered = class(TBase) end;
                  TForgotten = class(TBase) end;
                  TWithoutTests = class(TTestCase) end;
                  TOldStyle = object constructor Init; procedure Go; virtual; end;
                  TOlder = object(TOldStyle) end;
                  {$ifdef NEVER} TInactive = class(TBase) end; {$endif}
                implementation
                type THidden = class(TTestCase) published procedure Fails; end;
                constructor TOldStyle.Init; begin end;
                procedure TOldStyle.Go; begin end;
                procedure TBase.Shared; begin end;
                procedure THidden.Fails; begin Fail('found') end;
                initialization RegisterTest(TRegistered) end.
                """);

        bench.expect(3, 1, 0, 0);
        assertThat(bench.cases()).containsOnlyKeys("TRegistered.Shared", "TForgotten.Shared", "THidden.Fails");

        bench.runUnregistered = false;
        bench.expect(1, 0, 0, 0);
        assertThat(bench.log.lines())
                .filteredOn(line -> line.startsWith("[WARNING]"))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .contains("Forgotten.Tests.TForgotten has tests and is never registered"),
                        line -> assertThat(line).contains("Forgotten.Tests.THidden"));
    }

    @Test
    void aRegisteredClassWithoutTestsFailsAsInFpcUnit() {
        bench.suite("Empty", ";").expect(1, 1, 0, 0);

        assertThat(bench.log.text()).contains("No valid tests found in TEmpty");
    }

    @Test
    void threadsWideStringsAndFurtherUnitsAreReadyBeforeTheTests() {
        bench.module.file("early.pas", "unit early; interface implementation initialization WriteLn('early') end.");
        bench.unit(
                "Ready",
                "; function Work(Flag: Pointer): PtrInt; begin PBoolean(Flag)^ := True; Result := 0 end; var Ran: Boolean;",
                "WriteLn('tests'); WaitForThreadTerminate(BeginThread(@Work, @Ran), 0); RegisterTest(TReady);",
                "Threads: AssertTrue(Ran)",
                "Wide: AssertTrue(WideUpperCase(WideString('a')) = 'A'); AssertTrue(WideCompareStr('a', 'b') < 0)");
        bench.runnerUnits = List.of("early", "cmem");

        bench.expect(2, 0, 0, 0);
        assertThat(bench.reported("TReady.Threads", "system-out")).isEqualTo("early\ntests\n");

        bench.runnerUnits = List.of("!cwstring");
        bench.expect(2, 0, 1, 0);
        assertThat(bench.reported("TReady.Wide", "error")).isNotEmpty();

        bench.runnerUnits = List.of("!cthreads");
        bench.expect(1, 0, 1, 0);
        assertThat(bench.log.text()).contains("no thread support");

        bench.runnerUnits = List.of("x; begin end.");
        assertThatThrownBy(bench::run)
                .isInstanceOf(BuildException.class)
                .hasMessageContaining("<runnerUnits> holds 'x; begin end.'");
    }

    @Test
    void testDefinesReachTheUnitsUnderTestAndNotWhatIsPackaged() {
        bench.module.product = Product.PROGRAMS;
        bench.module
                .unit("mode", "", "{$ifdef TESTING} 'testing' {$else} 'shipping' {$endif}")
                .app("mode", "modeValue");
        bench.module.file("shared.inc", "'testing'");
        bench.suite(
                "Mode",
                ", mode;",
                "Sees: AssertEquals({$I shared.inc}, modeValue); {$ifndef TESTING} Fail('undefined') {$endif}");
        bench.settings =
                Settings.builder().defines(List.of(Define.parse("TESTING"))).build();

        bench.expect(1, 0, 0, 0);

        assertThat(bench.module.compiled()).isEmpty();
        assertThat(bench.module.run("app")).isEqualTo("shipping");
        assertThat(FileTrees.names(bench.module.layout().units())).containsExactly("mode.o", "mode.ppu");
        assertThat(FileTrees.names(bench.module.layout().binaries())).containsExactly("app");
    }

    @Test
    void testsAreRebuiltWhenNeededAndReportsOfRemovedOnesDisappear() throws IOException {
        bench.module.unit("answer", "", "'yes'");
        bench.suite("Kept", ", answer;", "Asks: AssertEquals('yes', answerValue)")
                .suite("Gone", ";", "Passes:");
        bench.expect(2, 0, 0, 0);
        Files.writeString(bench.path("target/surefire-reports/TEST-other.xml"), "<testsuite/>");

        bench.expect(2, 0, 0, 0);
        assertThat(bench.log.text()).doesNotContain("Compiling", "Linking");

        bench.module.unit("answer", "", "'no!'").delete("../tests/GoneTests.pas");
        bench.expect(1, 1, 0, 0);
        assertThat(bench.log.text()).doesNotContain("Compiling");
        assertThat(bench.reports()).containsExactly("TEST-KeptTests.TKept.xml", "TEST-other.xml");

        bench.suite("Kept", ";", "Broken: Nonsense");
        assertThatThrownBy(bench::run).isInstanceOf(BuildException.class);
        assertThat(bench.reports()).containsExactly("TEST-other.xml");
    }

    @Test
    void theModulesOptionsAndTheWayAFileIsSavedDoNotMatter() {
        bench.module.with(settings -> settings.mode(SyntaxMode.TP)
                .defines(List.of(Define.parse("Root:=1")))
                .compilerArgs(List.of("-Cr", "-Co", "-CR", "-Ct", "-O3", "-Sy")));
        bench.module.options = BuildOptions.defaults().failingOnWarning(true);
        bench.module.file("../tests/Deep/SAVED.PAS", """
                \uFEFFunit Saved; {$mode delphi} interface uses FPCUNIT;\r
                type TSaved = class(TTestCase) published procedure Fails; end;\r
                implementation procedure TSaved.Fails; begin\r
                  Fail('here')\r
                end; end.\r
                """.getBytes(UTF_16LE));

        bench.expect(1, 1, 0, 0);

        assertThat(bench.reported("TSaved.Fails", "failure")).endsWith(bench.at("tests/Deep/SAVED.PAS", 4));
    }

    @Test
    void aFilterChoosesTestsAlsoInsideDecoratorsAndSharedInstances() {
        bench.unit(
                "Cart",
                "; type TDatabase = class(TTestSetup) procedure OneTimeSetup; override; procedure OneTimeTearDown; override; end;"
                        + " procedure TDatabase.OneTimeSetup; begin WriteLn('open') end; procedure TDatabase.OneTimeTearDown; begin WriteLn('close') end;",
                "RegisterTestDecorator(TDatabase, TCart);",
                "TestAdd: WriteLn('add')",
                "TestRemove: WriteLn('remove')");
        bench.file("SingleTests.pas", """
                unit SingleTests; interface uses fpcunit, testregistry;
                type TSingle = class(TTestCase) protected class function SingleInstanceForSuite: Boolean; override;
                  published procedure First; procedure Second; procedure Third; end;
                implementation
                class function TSingle.SingleInstanceForSuite: Boolean; begin Result := True end;
                procedure TSingle.First; begin Write(1) end;
                procedure TSingle.Second; begin Write(2) end;
                procedure TSingle.Third; begin Write(3) end;
                initialization RegisterTest('Slow.Things', TSingle) end.
                """);

        bench.expect(5, 0, 0, 0);
        assertThat(bench.reported("TCart.TestAdd", "system-out")).isEqualTo("open\nadd\n");
        assertThat(bench.reported("TCart.TestRemove", "system-out")).isEqualTo("remove\n");

        bench.filter = "TCar*#testremove";
        bench.expect(1, 0, 0, 0);
        assertThat(bench.reported("TCart.TestRemove", "system-out")).isEqualTo("open\nremove\nclose\n");

        bench.filter = "Slow, !#First+Third";
        bench.expect(1, 0, 0, 0);
        assertThat(bench.reported("TSingle.Second", "system-out")).isEqualTo("2");

        bench.filter = "TNothing";
        bench.expect(0, 0, 0, 0);
    }

    @Test
    void anotherTargetRunsThroughItsRunnerAndKeepsItsOwnReports() {
        bench.suite("Where", ";", "Emulated: AssertEquals('yes', GetEnvironmentVariable('EMULATED'))");
        bench.expect(1, 1, 0, 0);

        Toolset cross = new Toolset(TestModule.COMPILER, Target.parse("m68k-amiga"), BuildMode.RELEASE, List.of());
        bench.variant =
                TestFolders.of(bench.path("target"), cross, "default-test").variant();
        bench.launcher = RunnerCommand.parse("env EMULATED=yes", cross, bench.module.root);
        bench.expect(1, 0, 0, 0);

        assertThat(bench.reports())
                .containsExactly("TEST-WhereTests.TWhere-m68k-amiga.xml", "TEST-WhereTests.TWhere.xml");
        assertThat(bench.reported("TWhere.Emulated", "failure")).contains("expected: <yes>");
        assertThat(bench.reported("TWhere(m68k-amiga).Emulated", "failure")).isEmpty();
    }

    @Test
    void testUnitsAndFilesCanBeLeftOut() {
        bench.suite("Good", ";", "Passes:").suite("Bad", ";", "Broken: Nonsense");

        bench.settings = Settings.builder().excludes(List.of("Bad*")).build();
        bench.expect(1, 0, 0, 0);
        bench.settings = Settings.builder().units(List.of("goodtests")).build();
        bench.expect(1, 0, 0, 0);
        bench.settings = Settings.builder().units(List.of("Ugly")).build();
        assertThatThrownBy(bench::run)
                .isInstanceOf(BuildException.class)
                .hasMessageContaining("<testUnits> names Ugly");
    }

    @Test
    void forksRunSuitesAtTheSameTime() {
        String meet = "Meets: FileClose(FileCreate('%s')); while not FileExists('%s') do Sleep(5)";
        bench.suite("One", ";", meet.formatted("one", "two"), "Halts: Halt(0)", "Passes:");
        bench.suite("Two", ";", meet.formatted("two", "one")).suite("Zero", ";", "Fails: Fail('no')");
        bench.forks = 2;

        bench.expect(5, 1, 1, 0);

        assertThat(bench.reported("TOne.Meets", "error") + bench.reported("TTwo.Meets", "error"))
                .isEmpty();
    }

    @Test
    void aProjectsOwnProgramIsJudgedByItsExitCode() {
        bench.module.unit("answer", "", "'yes'");
        bench.file("AllTests.lpr", """
                program AllTests; uses answer;
                begin WriteLn('Tests run: 9, Failures: 0 ', ParamStr(1)); if answerValue <> ParamStr(1) then Halt(3) end.
                """).file("other.lpr", "program other; begin not compiled end.");
        bench.programs = List.of("alltests");
        bench.arguments = List.of("yes");
        bench.expect(1, 0, 0, 0);

        bench.arguments = List.of("$(no) 'way'");
        bench.expect(1, 0, 1, 0);
        assertThat(bench.reported("AllTests.run", "error")).contains("exit code 3");
        assertThat(bench.reported("AllTests.run", "system-out")).endsWith("$(no) 'way'\n");

        bench.programs = List.of("missing");
        assertThatThrownBy(bench::run)
                .isInstanceOf(BuildException.class)
                .hasMessageContaining("<testProgram> names missing");
    }

    @Test
    void fpcUnitsOwnRunnerIsWarnedOf() {
        bench.file("all.lpr", "program all; uses consoletestrunner; begin end.").programs = List.of("all.lpr");

        bench.expect(1, 0, 0, 0);

        assertThat(bench.log.text()).contains("[WARNING] all.lpr is judged by its exit code");
    }
}

package dev.fpcmaven.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeverFalselyGreenTest {
    private static final String DECORATOR = """
            ; type TOnce = class(TTestSetup) procedure OneTimeSetup; override; procedure OneTimeTearDown; override; end;
            procedure TOnce.OneTimeSetup; begin %s end; procedure TOnce.OneTimeTearDown; begin %s end;""";

    private final TestedLibrary bench;

    NeverFalselyGreenTest(@TempDir Path temporary) {
        bench = new TestedLibrary(temporary);
    }

    @Test
    void eachCrashNamesItsTestAndTheRestStillRun() {
        bench.suite(
                "Crash",
                ", BaseUnix; function Deep(N: Integer): Integer; begin Result := Deep(N + 1) + 1 end; var Nowhere: PInteger;",
                "Violates: Write('x');\nNowhere^ := 1",
                "Overflows: WriteLn('going down'); Deep(0)",
                "Halts: Halt(0)",
                "RaisesAnObject: raise TObject.Create",
                "IsKilled: FpKill(FpGetPid, SIGKILL)",
                "ExitsAtOnce: FpExit(0)",
                "SetsTheExitCode: ExitCode := 7",
                "Last: AssertTrue(True)");

        bench.expect(8, 0, 6, 0);

        assertThat(bench.reported("TCrash.Violates", "error"))
                .contains("EAccessViolation", bench.at("tests/CrashTests.pas", 4));
        assertThat(bench.reported("TCrash.Overflows", "error"))
                .contains("stack overflow", "going down", bench.at("tests/CrashTests.pas", 5));
        assertThat(bench.reported("TCrash.Halts", "error")).contains("exit code 0 (a call of Halt) in this test");
        assertThat(bench.reported("TCrash.RaisesAnObject", "error")).contains("unhandled exception");
        assertThat(bench.log.text())
                .contains("TCrash.Overflows: ", "TCrash.Halts: ", "TCrash.IsKilled: ", "TCrash.ExitsAtOnce: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            raise Exception.Create('no config');                  | initialization | 1 | no config
            Halt(0);                                              | initialization | 1 | exit code 0
            finalization raise Exception.Create('still in use');  | finalization   | 2 | still in use
            finalization FpExit(0);                               | finalization   | 2 | exit code 0
            """)
    void aCrashOutsideTheTestsIsAnError(String code, String step, int run, String message) {
        bench.unit("Unit", ", BaseUnix;", "RegisterTest(TUnit); " + code, "Passes:");

        bench.expect(run, 0, 1, 0);

        assertThat(bench.reported("TestRunner." + step, "error"))
                .contains(message, code.contains("raise") ? bench.at("tests/UnitTests.pas", 4) : "");
    }

    @Test
    void aFaultInOneTimeSetUpOrTearDownIsBlamedOnItsOwnTests() {
        decorated("A", "raise Exception.Create('no database')", "");
        decorated("B", "Halt(0)", "");
        decorated("C", "", "raise Exception.Create('cannot close')");
        decorated("D", "", "Halt(0)");
        decorated("E", "Ignore('no server')", "");
        decorated("F", "", "");

        bench.expect(14, 0, 6, 2);

        assertThat(bench.reported("TA.Second", "error")).contains("[ONE-TIME SETUP] no database");
        assertThat(bench.reported("TB.Second", "error")).contains("exit code 0 (a call of Halt) in one-time set-up");
        assertThat(bench.reported("TC.OneTimeTearDown", "error")).contains("cannot close");
        assertThat(bench.reported("TD.OneTimeTearDown", "error")).contains("after TD.Second");
        assertThat(bench.reported("TE.First", "skipped")).contains("no server");
    }

    @Test
    void aDecoratorThatRepeatsATestCannotHideAFailure() {
        bench.unit(
                "Flaky",
                "; var Runs: Integer; type TThrice = class(TTestDecorator) procedure Run(Results: TTestResult); override; end;"
                        + " procedure TThrice.Run(Results: TTestResult); begin BasicRun(Results); BasicRun(Results); BasicRun(Results) end;",
                "RegisterTestDecorator(TThrice, TFlaky);",
                "Second: Inc(Runs); Write(Runs); AssertTrue(Runs <> 2)");

        bench.expect(1, 1, 0, 0);

        assertThat(bench.reported("TFlaky.Second", "system-out")).isEqualTo("123");
    }

    @Test
    void aHangIsEndedWithAllThatItStartedAndInputIsEmpty() throws IOException {
        bench.suite(
                "Hang",
                ", BaseUnix; var Line: string;"
                        + " procedure Linger(const Name: string); var F: Text; begin Assign(F, Name); Rewrite(F); Write(F, FpGetPid); Close(F);"
                        + " Sleep(100000); FpExit(0) end;",
                "Reads: ReadLn(Line); AssertEquals('', Line); AssertTrue(Eof)",
                "Hangs: if FpFork = 0 then Linger('child');"
                        + " if FpFork = 0 then begin if FpFork = 0 then Linger('orphan'); FpExit(0) end;"
                        + " repeat WriteLn('still here'); Sleep(10) until False",
                "Slow: Sleep(1100)",
                "AlsoSlow: Sleep(1100)");
        bench.timeout = Duration.ofSeconds(2);

        bench.expect(4, 0, 1, 0);

        assertThat(bench.reported("THang.Hangs", "error"))
                .contains("Timeout", "after 2 s in this test", "fpc.testTimeout");
        for (String name : List.of("child", "orphan")) {
            // One that has ended has no command, even while it waits to be reaped.
            assertThat(ProcessHandle.of(Long.parseLong(Files.readString(bench.path(name))))
                            .flatMap(process -> process.info().command()))
                    .as(name)
                    .isEmpty();
        }
    }

    @Test
    void whatATestPrintsOrItsChildDoesChangesNoResult() {
        bench.suite(
                "Liar",
                ", BaseUnix; const Lie = 'end'#9'0'#10'done'#10'finalized'#10'Tests run: 9, Failures: 0, Errors: 0';",
                "Halts: WriteLn(Lie); WriteLn(StdErr, Lie); Halt(0)",
                "Passes: WriteLn('problem'#9'1'#9'1'#9'FAILURE'#9'E'#9'no'#9); Write(#1'</system-out><failure/>')",
                "Forks: if FpFork = 0 then Exit; FpWait(PInteger(nil)^); Fail('the parent')",
                "Closes: Close(Output); FpClose(1); FpClose(2); ChDir('/')",
                "Last:");

        bench.expect(5, 1, 1, 0);

        assertThat(bench.reported("TLiar.Passes", "system-out")).endsWith("\uFFFD</system-out><failure/>");
        assertThat(bench.reported("TLiar.Forks", "failure")).contains("the parent");
    }

    @Test
    void anyBytesAndAnyAmountOfThemMakeAWellFormedReport() {
        bench.suite(
                "Noise",
                "; var I: Integer;",
                "Odd: Write('a'#0#27'[31m]]>&'#255#254'z'#$E2#$82#$AC); Write(StdErr, 'err'); Fail('<b>\"'#7#9'\\'#10#$C3)",
                "Much: WriteLn('first'); for I := 1 to 1000 do WriteLn(StringOfChar('x', 100000)); WriteLn('last');"
                        + " Fail(StringOfChar('m', 10000000))",
                "After: Write('mine')");

        bench.expect(3, 2, 0, 0);

        assertThat(bench.reported("TNoise.Odd", "system-out")).isEqualTo("a\uFFFD\uFFFD[31m]]>&\uFFFD\uFFFDz€");
        assertThat(bench.reported("TNoise.Odd", "system-err")).isEqualTo("err");
        assertThat(bench.reported("TNoise.Odd", "failure")).contains("<b>\"\uFFFD\t\\\nÃ");
        assertThat(bench.reported("TNoise.Much", "system-out"))
                .startsWith("first\n")
                .contains("bytes left out]")
                .endsWith("x\nlast\n")
                .hasSizeLessThan(600_000);
        assertThat(bench.reported("TNoise.After", "system-out")).isEqualTo("mine");
        assertThat(bench.log.text()).doesNotContain("\7").hasSizeLessThan(10_000);
    }

    private void decorated(String name, String setUp, String tearDown) {
        bench.unit(
                name,
                DECORATOR.formatted(setUp, tearDown),
                "RegisterTestDecorator(TOnce, T" + name + ");",
                "First:",
                "Second:");
    }
}

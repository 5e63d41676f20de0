package dev.fpcmaven.goal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.testing.run.DebuggerCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a test that fails to the line that is to blame. */
class DebuggingTest {
    private final TestProject money;
    private final TestProject shop;

    DebuggingTest(@TempDir Path folder) {
        money = new TestProject(folder.resolve("money"), Packaging.LIBRARY)
                .source(
                        "money.pas",
                        "unit money; interface function Share(N: Integer): Integer; implementation function Share(N: Integer): Integer; begin\nResult := 12 div N\nend; end.");
        shop = new TestProject(folder.resolve("shop"), Packaging.LIBRARY)
                .source(
                        "cart.pas",
                        "unit cart; interface function Each(N: Integer): Integer; implementation uses money; function Each(N: Integer): Integer; begin\nResult := Share(N)\nend; end.")
                .file("src/test/pascal/carttests.pas", """
   unit carttests; interface uses fpcunit, testregistry, cart;
   type TCartTest = class(TTestCase) published procedure TestFour; procedure TestNone; end; implementation
   procedure TCartTest.TestFour; begin AssertEquals(3, Each(4)) end;
   procedure TCartTest.TestNone; begin Each(0) end;
   initialization RegisterTest(TCartTest) end.""");
        shop.artifacts.add(ReactorRun.withoutCache().upTo("package", money).published(money));
    }

    @Test
    void aBacktraceKeepsTheFramesInADependency() {
        ReactorRun run = ReactorRun.withoutCache();
        run.options = TestProject.setting(Setting.BUILD_MODE, "debug");

        assertThatThrownBy(() -> run.upTo("test", shop)).hasMessageContaining("test failures");
        assertThat(run.log.text()).containsSubsequence("EDivByZero", "money.pas:2", "cart.pas:2", "carttests.pas:4");
    }

    @Test
    void theDebuggerStopsInADependencyAndLeavingItIsNoPass() {
        ReactorRun run = ReactorRun.withoutCache();
        run.debugger = DebuggerCommand.parse(
                "gdb -batch -ex 'set logging file gdb.log' -ex 'set logging redirect on' -ex 'set logging enabled on' -ex 'break money.pas:2' -ex run -ex 'print N' -ex list",
                shop.root);

        assertThatThrownBy(() -> run.upTo("test", shop)).hasMessageContaining("test failures");
        assertThat(shop.path("gdb.log")).content().contains("$1 = 4", "Result := 12 div N");
        assertThat(run.log.text())
                .contains("TCartTest.TestFour: Exit: The program ended, or the debugger was left, in this test");
        assertThat(shop.path("target/units/" + TestModule.COMPILER.host() + "/cart.o"))
                .content(ISO_8859_1)
                .doesNotContain(".debug_line");
    }

    @Test
    void aBareDebuggerGetsItsSeparatorAndAMissingOneIsNamed() {
        assertThat(shop.file("lldb-14", "").path("lldb-14").toFile().setExecutable(true))
                .isTrue();
        assertThat(DebuggerCommand.parse("./lldb-14", shop.root)).endsWith("--");
        assertThat(DebuggerCommand.parse("gdb", shop.root)).endsWith("--args");
        assertThatThrownBy(() -> DebuggerCommand.parse("gbd --args", shop.root))
                .hasMessageContaining("fpc.debugger names gbd");
    }

    @Test
    void theTestProgramRunsByItself() throws IOException {
        assertThatThrownBy(() -> ReactorRun.withoutCache().upTo("test", shop)).hasMessageContaining("test failures");

        expect("tcart*#*four", 0, "Tests run: 1, Failures: 0, Errors: 0");
        expect("carttests", 1, "Tests run: 2, Failures: 0, Errors: 1");
        expect("*,!#TestN?ne", 0, "Tests run: 1,");
        expect("carttests.TCartTest#TestNone+TestFour", 1, "EDivByZero");
        expect("--list", 0, "TCartTest#TestNone");
        expect("TOther", 2, "No test was chosen");
    }

    private void expect(String argument, int exitCode, String said) throws IOException {
        ChildProcess.Outcome outcome = ChildProcess.run(
                List.of(shop.path("target/test-bin/fpcmaven_runner").toString(), argument), shop.root);

        assertThat(outcome.output()).contains(said);
        assertThat(outcome.exitCode()).isEqualTo(exitCode);
    }
}

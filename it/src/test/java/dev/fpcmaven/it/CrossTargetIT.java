package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Building for Windows beside this machine. */
@Execution(ExecutionMode.SAME_THREAD) // Maven runs again in the shared folder.
class CrossTargetIT {
    @TempDir
    static Path shared;

    private static final String ON_WINDOWS = "Win64 CRLF 42 5";

    private static Project root;
    private static Project app;
    private static String rtl;

    @TempDir
    Path temporary;

    @BeforeAll
    static void buildForBoth() {
        rtl = "-Dfpc.rtlDirectory=" + Win64.rtl();
        root = Project.copyOf("windows-and-linux", shared);
        app = root.module("app");
        root.module("text").mvn("install");
        assertThat(root.mvn("package", rtl)).doesNotContain("Building the run-time library");
    }

    @Test
    void eachTargetGetsItsOwnBuildOfTheProgramAndItsDependencies() {
        assertThat(app.run("app")).startsWith("Linux LF 42");
        assertThat(Win64.run(app.path("target/bin/x86_64-win64/app.exe"))).isEqualTo(ON_WINDOWS);
    }

    @Test
    void aProgramsApplicationTypeDecidesWhetherItsUnitsSeeConsole() {
        Project window = Project.in(temporary)
                .pom("fpc-program")
                .write()
                .unit("trace", "", "{$ifdef CONSOLE}'for a console'{$else}'for a window'{$endif}")
                .source(
                        "app.pas",
                        "program app; {$apptype gui} uses trace; begin if ParamStr(1) = traceValue then Halt(1) end.");
        Path program = window.path("target/bin/x86_64-win64/app.exe");

        window.mvn("compile", "-Dfpc.target=x86_64-win64", rtl);
        assertThat(Command.run(temporary, "strings", program).success())
                .contains("for a window")
                .doesNotContain("for a console");

        window.replace("src/main/pascal/app.pas", "gui", "console").mvn("compile", "-Dfpc.target=x86_64-win64", rtl);
        assertThat(Command.run(temporary, "strings", program).success()).contains("for a console");
    }

    @Test
    void theWindowsZipRunsAsItIsUnzipped() {
        assertThat(Win64.run(unzippedProgram())).isEqualTo(ON_WINDOWS);
    }

    @Test
    void windowsDebugSymbolsComeInAZipOfTheirOwn() {
        assertThat(Command.run(temporary, "objdump", "-h", unzippedProgram()).success())
                .contains(".gnu_debuglink")
                .doesNotContain(".debug_info");
        assertThat(Folders.zip(app.path("target/app-1.0-x86_64-win64-debug.zip"))
                        .get("app.exe.debug"))
                .contains("LINESVALUE");
    }

    @Test
    void innoSetupListsStagedFilesThatRun() {
        assertThat(Folders.read(app.path("target/innosetup/x86_64-win64.iss")).lines())
                .containsExactly(
                        "\uFEFF[Files]",
                        "Source: \"bin\\app.exe\"; DestDir: \"{app}\\bin\"; Flags: ignoreversion",
                        "Source: \"bin\\data {x}\\a b.txt\"; DestDir: \"{app}\\bin\\data {{x}\"; Flags: ignoreversion",
                        "Source: \"bin\\sums.dll\"; DestDir: \"{app}\\bin\"; Flags: ignoreversion");
        assertThat(Win64.run(app.path("target/stage/x86_64-win64/bin/app.exe"))).isEqualTo(ON_WINDOWS);
    }

    @Test
    void theBuiltProgramRunsThroughARunner() {
        ProcessBuilder run = root.command("fpc:run", "-Dfpc.target=x86_64-win64", rtl, "-Dfpc.runner=wine");

        assertThat(Command.run(Win64.withWine(run), "").success())
                .contains(ON_WINDOWS)
                .doesNotContain("Linking");
    }

    @Test
    void testsOfAnotherTargetAreSkippedWithoutARunner() {
        Project project = Project.copyOf("tests-for-another-target", temporary);

        assertThat(project.mvn("test", "-Dfpc.target=" + Win64.TARGET, rtl))
                .contains("Tests for x86_64-win64 are skipped");
    }

    @Test
    void testsOfAnotherTargetRunThroughARunner() {
        ProcessBuilder test = Project.copyOf("tests-for-another-target", temporary)
                .command("test", "-Dfpc.target=" + Win64.TARGET, rtl, "-Dfpc.runner=wine");

        assertThat(Command.run(Win64.withWine(test), "").failure())
                .contains("Tests run: 2, Failures: 1, Errors: 0", "TestLinux");
    }

    private Path unzippedProgram() {
        Command.run(temporary, "unzip", app.path("target/app-1.0-x86_64-win64.zip"))
                .success();
        return temporary.resolve("app.exe");
    }
}

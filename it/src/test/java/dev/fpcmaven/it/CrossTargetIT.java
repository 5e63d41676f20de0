package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrossTargetIT {
    @TempDir
    Path temporary;

    @Test
    void buildsAProgramWithItsDependenciesForWindowsAndLinuxSideBySide() {
        Project text = Project.in(temporary).beside("text");
        text.pom("fpc-library")
                .write()
                .source("unix/eol.inc", "'LF'")
                .source("windows/eol.inc", "'CRLF'")
                .unit("Lines", "", "{$I eol.inc}")
                .mvn("install");
        String targets =
                "<targets><target>host</target><target>x86_64-win64</target></targets><rtlDirectory>%s</rtlDirectory>"
                        .formatted(Win64.rtl());
        Project root = text.beside("root");
        root.pom("pom").modules("sums", "app").write();
        root.module("sums")
                .pom("fpc-shared-library")
                .configure(targets)
                .write()
                .source(
                        "sums.pas",
                        "library sums; function Twice(N: LongInt): LongInt; cdecl; begin Result := 2 * N end; exports Twice; end.");
        Project app = root.module("app");
        app.pom("fpc-program")
                .dependsOn("text", "sums")
                .configure(targets + "<splitDebugSymbols>true</splitDebugSymbols>")
                .goals("innosetup")
                .write()
                .file("src/main/resources/data {x}/a b.txt", "data")
                .source("app.rc", "GREETING RCDATA \"greeting.txt\"")
                .source("greeting.txt", "hello")
                .source("app.pas", """
                        program app; uses Lines; {$R app.rc}
                        function Twice(N: LongInt): LongInt; cdecl; external 'sums';
                        begin WriteLn({$I %FPCTARGETOS%}, ' ', LinesValue, ' ', Twice(21), ' ',
                          SizeofResource(HInstance, FindResource(HInstance, 'GREETING', PChar(10))))
                        end.""");

        root.mvn("package");

        assertThat(app.run("app")).startsWith("Linux LF 42");
        assertThat(Win64.run(app.path("target/bin/x86_64-win64/app.exe"))).isEqualTo("Win64 CRLF 42 5");
        Command.run(temporary, "unzip", app.path("target/app-1.0-x86_64-win64.zip"), "-d", "unzipped")
                .success();
        assertThat(Win64.run(temporary.resolve("unzipped/app.exe"))).isEqualTo("Win64 CRLF 42 5");
        assertThat(Command.run(temporary, "objdump", "-h", "unzipped/app.exe").success())
                .contains(".gnu_debuglink")
                .doesNotContain(".debug_info");
        assertThat(Folders.zip(app.path("target/app-1.0-x86_64-win64-debug.zip"))
                        .get("app.exe.debug"))
                .contains("LINESVALUE");

        assertThat(Folders.read(app.path("target/innosetup/x86_64-win64.iss")).lines())
                .containsExactly(
                        "\uFEFF[Files]",
                        "Source: \"bin\\app.exe\"; DestDir: \"{app}\\bin\"; Flags: ignoreversion",
                        "Source: \"bin\\data {x}\\a b.txt\"; DestDir: \"{app}\\bin\\data {{x}\"; Flags: ignoreversion",
                        "Source: \"bin\\sums.dll\"; DestDir: \"{app}\\bin\"; Flags: ignoreversion");
        assertThat(Win64.run(app.path("target/stage/x86_64-win64/bin/app.exe"))).isEqualTo("Win64 CRLF 42 5");

        ProcessBuilder run = root.command("fpc:run", "-Dfpc.target=x86_64-win64", "-Dfpc.runner=wine");
        assertThat(Command.run(Win64.withWine(run), "").success())
                .contains("Win64 CRLF 42 5")
                .doesNotContain("Linking");
    }

    @Test
    void testsOfAnotherTargetRunThroughARunnerOrAreSkipped() {
        Project project = Project.in(temporary)
                .pom("fpc-library")
                .write()
                .unit("os", "", "{$I %FPCTARGETOS%}")
                .file("src/test/pascal/ostests.pas", """
                        unit ostests; interface uses fpcunit, os;
                        type TOs = class(TTestCase) published procedure TestWindows; procedure TestLinux; end;
                        implementation
                        procedure TOs.TestWindows; begin AssertEquals('Win64', osValue) end;
                        procedure TOs.TestLinux; begin AssertEquals('Linux', osValue) end;
                        end.""");
        String target = "-Dfpc.target=" + Win64.TARGET;
        String rtl = "-Dfpc.rtlDirectory=" + Win64.rtl();

        assertThat(project.mvn("test", target, rtl)).contains("Tests for x86_64-win64 are skipped");

        assertThat(Command.run(Win64.withWine(project.command("test", target, rtl, "-Dfpc.runner=wine")), "")
                        .failure())
                .contains("Tests run: 2, Failures: 1, Errors: 0", "TestLinux");
    }
}

package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are open, paths that are long, and other drives. */
class FilesOnWindows {
    private static final Windows WINDOWS = Windows.WESTERN;

    @TempDir
    Path temporary;

    @Test
    void aProgramThatIsRunningIsBuiltAgain() throws Exception {
        Project project = Project.in(temporary)
                .pom("fpc-program")
                .write()
                .source(
                        "server.pas",
                        "program server; uses SysUtils; begin WriteLn('first'); Flush(Output); while (ParamCount > 0) and not FileExists('stop') do Sleep(50) end.");
        WINDOWS.mvn(project, "compile");

        try (Background server = new Background(
                WINDOWS.program(project.directory(), Windows.binary(project, "server.exe"), "wait"),
                temporary.resolve("said"))) {
            server.await("it to start", () -> server.output().contains("first"));
            WINDOWS.mvn(project.replace("src/main/pascal/server.pas", "first", "second"), "compile");

            assertThat(WINDOWS.run(project, "server")).isEqualTo("second");
            assertThat(Folders.files(Windows.binary(project, ""))).hasSize(1);
            project.file("stop", "");
            server.success();
        }
    }

    /** The scanner lets go a second after the build has begun to replace the unit's files, which it does one after the other. */
    @Test
    void aFileThatAScannerHoldsIsTriedAgainAndOneThatStaysHeldIsNamed() throws Exception {
        Project project = Project.in(temporary)
                .pom("fpc-program")
                .write()
                .unit("words", "", "'one'")
                .program("app", "words", "wordsValue")
                .source("scanner.pas", """
  program scanner; uses SysUtils;
  var Held: THandle; Size: Int64; Found: TSearchRec;
  function SizeOfLedger: Int64; begin FindFirst(ParamStr(2), faAnyFile, Found); Result := Found.Size; FindClose(Found) end;
  begin
    Size := SizeOfLedger;
    Held := FileOpen(ParamStr(1), fmOpenRead or fmShareDenyWrite);
    WriteLn('holding'); Flush(Output);
    while (SizeOfLedger = Size) and not FileExists('stop') do Sleep(20);
    Sleep(1000)
  end.""");
        WINDOWS.mvn(project, "compile");
        Path scanner = temporary.resolve("scanner.exe");
        Folders.copy(Windows.binary(project, "scanner.exe"), scanner);
        String held = Windows.nameOf(project.path("target/units/" + Windows.TARGET + "/words.o"));
        Path ledger = Folders.files(project.path("target/fpc")).stream()
                .filter(file -> file.endsWith("units/compiler.list"))
                .findFirst()
                .orElseThrow();

        try (Background briefly = new Background(
                WINDOWS.program(project.directory(), scanner, held, Windows.nameOf(ledger)),
                temporary.resolve("briefly"))) {
            briefly.await("it to open the file", () -> briefly.output().contains("holding"));
            WINDOWS.mvn(project.unit("words", "", "'two'"), "compile");
            assertThat(WINDOWS.run(project, "app")).isEqualTo("two");
        }
        try (Background forGood = new Background(
                WINDOWS.program(project.directory(), scanner, held, "pom.xml"), temporary.resolve("for-good"))) {
            forGood.await("it to open the file", () -> forGood.output().contains("holding"));
            assertThat(WINDOWS.mvnFails(project.unit("words", "", "'three'"), "compile"))
                    .contains("words.o", "in use by another program");
            project.file("stop", "");
            forGood.success();
        }
    }

    @Test
    void aLargeTestProgramIsNotKeptOpenUnderWatch() throws Exception {
        Project project = Project.in(temporary)
                .pom("fpc-library")
                .write()
                .source("maps.bin", "x".repeat(9_000_000))
                .source("atlas.rc", "MAPS RCDATA \"maps.bin\"")
                .source("atlas.pas", "unit atlas; interface {$R atlas.rc} const Maps = 6; implementation end.")
                .file(
                        "src/test/pascal/AtlasTests.pas",
                        TextOnWindows.test("AtlasTests", "atlas,", "AssertEquals(7, Maps)"));

        // With this much memory, no garbage collection comes to close what was left open.
        try (Background watch = new Background(
                WINDOWS.withJava("-Xmn1000m", "-XX:MetaspaceSize=256m")
                        .command(project, "fpc:watch", "-Dfpc.watch.tests"),
                temporary.resolve("log"))) {
            watch.await("the failure", () -> watch.output().contains("Watching for changes"));
            assertThat(watch.output()).contains("expected: <7> but was: <6>");
            project.replace("src/main/pascal/atlas.pas", "6", "7");

            watch.await("the next build", () -> watch.output().split("Watching for changes", -1).length > 2);
            assertThat(watch.output()).contains("Tests run: 1, Failures: 0, Errors: 0");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {120, 210})
    void aDeepProjectUsesALibrary(int length) {
        Project first = Project.in(temporary);
        WINDOWS.mvn(
                first.beside("reporting-engine")
                        .pom("fpc-library")
                        .write()
                        .unit("ReportingEngineExportToSpreadsheet", "", "'exported'"),
                "install");
        Project deep = first.beside(("OneDrive - Example Manufacturing Limited/" + "Projects/".repeat(30))
                                .substring(0, length - temporary.toString().length() - 4)
                        + "x")
                .pom("fpc-program")
                .artifactId("app")
                .dependsOn("reporting-engine")
                .write()
                .program("app", "ReportingEngineExportToSpreadsheet", "ReportingEngineExportToSpreadsheetValue")
                .file(
                        "src/test/pascal/AppTests.pas",
                        TextOnWindows.test(
                                "AppTests",
                                "ReportingEngineExportToSpreadsheet,",
                                "AssertEquals('exported', ReportingEngineExportToSpreadsheetValue)"));

        assertThat(WINDOWS.mvn(deep, "package"))
                .contains("Tests run: 1, Failures: 0, Errors: 0")
                .doesNotContain("no line numbers");
        assertThat(WINDOWS.run(deep, "app")).isEqualTo("exported");
    }

    @Test
    void aProjectWithAFolderOnAnotherDriveImportsAndBuilds() {
        Project project = Project.in(temporary);
        Path common = Windows.DRIVE_C.resolve(project.groupId());
        Folders.write(
                common.resolve("Pens.pas"), "unit Pens; interface const Width = {$I width.inc}; implementation end.");
        Folders.write(common.resolve("width.inc"), "2");
        project.file("draw.lpr", "program draw; uses Pens; begin WriteLn(Width) end.")
                .file("draw.lpi", """
  <CONFIG>
    <ProjectOptions><Version Value="12"/><PathDelim Value="\\"/><Units><Unit><Filename Value="draw.lpr"/><IsPartOfProject Value="True"/></Unit></Units></ProjectOptions>
    <CompilerOptions><Version Value="11"/><PathDelim Value="\\"/><SearchPaths><OtherUnitFiles Value="%s"/></SearchPaths></CompilerOptions>
  </CONFIG>""".formatted(Windows.nameOf(common)));
        try {
            WINDOWS.mvn(
                    project,
                    "dev.fpcmaven:fpc-maven-plugin:" + Maven.VERSION + ":import",
                    "-DgroupId=" + project.groupId());
            WINDOWS.mvn(project, "package");
        } finally {
            Folders.delete(common);
        }

        assertThat(WINDOWS.run(project, "draw")).isEqualTo("2");
    }
}

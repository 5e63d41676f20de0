package dev.fpcmaven.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.upstream.Fetcher;
import dev.fpcmaven.upstream.Pin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an import takes of a library's repository, and which versions it gives. */
class ImportChoicesTest {
    @TempDir
    Path temporary;

    private Path folder;
    private TestModule files;

    @BeforeEach
    void anEmptyProject() {
        folder = temporary.resolve("shop");
        files = new TestModule(folder);
    }

    @Test
    void aPackageThatCannotBuildGoesIntoAProfileWithThoseThatNeedIt() throws IOException {
        pack("core", "");
        pack("charts", requiring("ThirdParty"));
        pack("reports", requiring("charts"));

        Importer.Outcome outcome = run(List.of(), List.of(), Optional.empty());

        assertThat(outcome.optional()).containsExactlyInAnyOrder("charts", "reports");
        assertThat(outcome.poms().get(0))
                .content()
                .containsIgnoringWhitespaces("<modules><module>core</module></modules>", "<id>with-charts</id>");
        assertThat(folder.resolve("charts/pom.xml")).content().contains("<version>[0,)</version>");
        assertThat(String.join("\n", outcome.notes())).contains("ThirdParty", "import this again");
    }

    @Test
    void packagesAreTakenOrLeftByName() throws IOException {
        pack("core", "");
        pack("text", requiring("core"));
        pack("other", "");

        assertThat(run(List.of("Text.lpk"), List.of(), Optional.empty()).verdicts())
                .extracting(Importer.Verdict::artifactId)
                .containsExactly("core", "text");
        assertThat(run(List.of(), List.of("core"), Optional.empty()).verdicts())
                .extracting(Importer.Verdict::artifactId)
                .containsExactly("other");
        assertThatThrownBy(() -> run(List.of("txet"), List.of(), Optional.empty()))
                .hasMessageContainingAll("txet", "core, other, text");
    }

    @Test
    void aReleaseHasNoSnapshotParentAndTheUsersVersionCoversAll() throws IOException {
        pack("core", "<Version Major='2' Minor='4'/>");
        pack("text", requiring("core"));

        assertThat(Imports.checked(folder).poms())
                .hasSize(3)
                .allSatisfy(pom -> assertThat(pom).content().contains("2.4.0").doesNotContain("SNAPSHOT"));
        assertThat(run(List.of(), List.of(), Optional.of("7.1")).poms())
                .allSatisfy(pom -> assertThat(pom).content().contains("7.1").doesNotContain("2.4.0"));
    }

    @Test
    void anInstalledPackageIsTakenOnlyIfItIsNewEnough() throws IOException {
        pack(
                "viewer",
                "<RequiredPkgs><Item><PackageName Value='codec'/><MinVersion Major='2' Valid='True'/></Item></RequiredPkgs>");

        assertThat(String.join("\n", withInstalled("1.9.0").notes())).contains("2.0.0 or later", "have 1.9.0");
        assertThat(folder.resolve("pom.xml")).content().contains("[2.0.0,)");
        assertThat(withInstalled("2.10.0").notes()).isEmpty();
        assertThat(folder.resolve("pom.xml")).content().contains("<version>2.10.0</version>");
    }

    @Test
    void aDeadPackageDoesNotBeatTheRealProject() throws IOException {
        files.file("../extras/shop.lpk", Imports.pack("shop", "", "gone.pas"))
                .file("../extras/addon.lpk", Imports.pack("addon", requiring("shop"), "addition.pas"))
                .unit("../extras/addition", "", "''")
                .file(
                        "../project.xml",
                        "<project><name>shop</name><version>3.0.0</version><build><projectType>library</projectType></build></project>")
                .unit("main/pascal/prices", "", "'7'");

        Importer.Outcome outcome = Imports.checked(folder);

        assertThat(outcome.poms().get(0)).content().contains("<version>3.0.0</version>");
        assertThat(String.join("\n", outcome.notes())).contains("shop.lpk is left out");
    }

    @Test
    void examplesAreKnownUnderOtherNames() throws IOException {
        pack("core", "");
        for (String example : List.of("ex/hello", "ThirdPartyDemos/till", "play/project1")) {
            program(example, Imports.requiring("core"), "", "begin end.");
        }

        assertThat(Imports.checked(folder).verdicts())
                .extracting(Importer.Verdict::artifactId)
                .containsExactly("core");
    }

    @Test
    void unitsThatSeveralProgramsShareBecomeALibrary() throws IOException {
        files.unit("matcher", "", "'7'");
        for (String name : List.of("timing/timing", "grep/grep")) {
            program(
                    name,
                    "",
                    "<SearchPaths><OtherUnitFiles Value='../src'/></SearchPaths>",
                    "uses matcher; begin end.");
        }

        Imports.checked(folder);

        assertThat(folder.resolve("timing/pom.xml")).content().contains("<artifactId>shop</artifactId>");
    }

    @Test
    void aLooseLibraryGetsItsModeAndLazarusPackagesAndLosesOnlyWhatDoesNotCompile() throws IOException {
        files.file(
                        "views.pas",
                        "unit views; interface uses Forms, SysUtils; implementation procedure A(P: TProcedure); begin end; procedure B; begin A(B) end; end.")
                .file("broken.pas", "unit broken; interface const X = ; implementation end.");
        program("examples/one", "", "", "begin end.");

        Importer.Outcome outcome = Imports.checked(folder);

        assertThat(outcome.poms().get(0))
                .content()
                .contains("fpc-library", "<package>LCL</package>", "<mode>delphi</mode>");
        assertThat(String.join("\n", outcome.notes()))
                .contains("broken.pas is left out")
                .doesNotContain("views.pas");
    }

    @Test
    void aUnitForAnotherWidgetsetOrBehindADefineIsKept() throws IOException {
        files.file("../shop.lpk", Imports.pack("shop", "", "surface.pas"))
                .file(
                        "../surface.pas",
                        "unit surface; interface uses {$IFDEF LCLqt5}viaqt{$ELSE}plain{$ENDIF}; implementation end.")
                .unit("../viaqt", "", "''")
                .unit("../plain", "", "''")
                .unit("../unrelated", "", "''");

        TestModule module = Imports.module(Imports.checked(folder).poms().get(0));
        module.fixedSpec = Optional.of(module.spec()
                .plus(Settings.builder()
                        .defines(List.of(Define.parse("LCLqt5")))
                        .build()));

        assertThat(Imports.build(module).units().keySet())
                .map(UnitName::toString)
                .contains("viaqt")
                .doesNotContain("unrelated");
    }

    @Test
    void aBindingKeepsItsNativeLibraries() throws IOException {
        pack("beam", "<UsageOptions><LibraryPath Value='libs/$(TargetCPU)-$(TargetOS)'/></UsageOptions>");
        files.file("../beam/libs/x86_64-linux/libbeam.a", "!<arch>\n");

        Imports.checked(folder);

        assertThat(folder.resolve("pom.xml")).content().contains("<libraryDirectories>", "libs/x86_64-linux");
    }

    @Test
    void aScriptWithRawLineBreaksIsReadPastItsCommentAndTheProgramKeepsItsName() throws IOException {
        program(
                "main",
                "",
                "<Target><Filename Value='till'/></Target><Conditionals Value=\"// its own watcher\r\nif TargetOS = 'linux' then\r\n  CustomOptions += ' -dINOTIFY';\"/>",
                "begin WriteLn({$IFDEF INOTIFY}1{$ELSE}0{$ENDIF}) end.");

        assertThat(Imports.output(Imports.checked(folder).poms().get(0), "till"))
                .isEqualTo("1");
    }

    @Test
    void theFirstIncludeFolderWinsAlsoForItsSubfolders() throws IOException {
        program(
                "tax",
                "",
                "<SearchPaths><IncludeFiles Value='inc/new;inc'/></SearchPaths>",
                "begin WriteLn({$I tables/rate.inc}) end.");
        files.file("../inc/new/tables/rate.inc", "20").file("../inc/tables/rate.inc", "17");

        assertThat(Imports.output(Imports.checked(folder).poms().get(0), "tax")).isEqualTo("20");
    }

    @Test
    void aBuildModeIsReadForItsOwnTarget() throws IOException {
        program("app", """
                <BuildModes><Item Name="Default" Default="True"/><Item Name="Windows"><CompilerOptions><Version Value="11"/>
                <CodeGeneration><TargetOS Value="win64"/></CodeGeneration>
                <Linking><Options><Win32><GraphicApplication Value="True"/></Win32></Options></Linking></CompilerOptions></Item></BuildModes>""", "", "begin end.");

        assertThat(Files.readString(Imports.checked(folder).poms().get(0)))
                .containsSubsequence("<id>windows</id>", "-WG");
    }

    @Test
    void fpcmakesCommentsAreNoOptionsAndItsRunnerIsNoProgram() throws IOException {
        files.file(
                        "../Makefile.fpc",
                        "[target]\nprograms=app runtests\n[compiler]\nsourcedir=src\noptions=-S2 # -dDEMO\n")
                .file("app.pas", "begin end.")
                .file("runtests.pas", "uses consoletestrunner, sumtests; begin end.")
                .file(
                        "sumtests.pas",
                        "unit sumtests; interface uses fpcunit, testregistry; type T = class(TTestCase) end; implementation initialization RegisterTest(T) end.");

        assertThat(Imports.checked(folder).poms().get(0))
                .content()
                .contains("<testSourceDirectories>")
                .doesNotContain("DEMO", "<program>runtests");
    }

    @Test
    void plainTestProgramsAreRunOrNamed() throws IOException {
        files.unit("dice", "", "'6'")
                .file(
                        "../tests/checkdice.pas",
                        "program checkdice; uses dice; begin if diceValue <> '6' then Halt(1) end.")
                .file("../tests/tryit.pas", "program tryit; uses dice; begin WriteLn(diceValue); ReadLn; end.");

        Importer.Outcome outcome = Imports.checked(folder);

        assertThat(Files.readString(outcome.poms().get(0))).containsSubsequence("<testPrograms>", "checkdice");
        assertThat(String.join("\n", outcome.notes())).contains("are not run: tests/tryit.pas");
    }

    @Test
    void aPasBuildProjectsTestsAreTriedWhateverTheirFramework() throws IOException {
        files.file("../project.xml", """
                        <project><name>shop</name><version>1.0.0</version><build><projectType>library</projectType></build>
                        <test><framework>fptest</framework><testSource>TestRunner.pas</testSource></test></project>""")
                .unit("main/pascal/prices", "", "'7'")
                .file("test/pascal/TestRunner.pas", "program TestRunner; uses prices; begin Missing end.");

        Importer.Outcome outcome = run(List.of(), List.of(), Optional.empty());

        assertThat(Files.readString(outcome.poms().get(0))).containsSubsequence("<testPrograms>", "TestRunner");
        assertThat(outcome.verdicts().get(0).problem())
                .get()
                .asString()
                .contains("has tests that do not build", "Missing");
    }

    @Test
    void fetchedSourcesNameNoToolAndNoFolderOutsideThemselves() throws IOException {
        pack(
                "core",
                "<CompilerOptions><Version Value='11'/><SearchPaths><OtherUnitFiles Value='../../private'/></SearchPaths><Other><CustomOptions Value='-XPmy-'/></Other></CompilerOptions>");
        files.unit("../../private/secret", "", "''");

        Importer.Outcome outcome = fetched();

        assertThat(outcome.poms().get(0)).content().contains("<upstream>").doesNotContain("private", "-XP");
        assertThat(String.join("\n", outcome.notes())).contains("outside the fetched sources", "-XPmy-");
    }

    @Test
    void bossGivesTheNameAndRequirementsAndTheFilesGiveTheLicence() throws IOException {
        files.file(
                        "../boss.json",
                        "{\"name\": \"Till\", \"mainsrc\": \"src\", \"dependencies\": {\"github.com/a/money\": \"^1.2\"}}")
                .file("../COPYING", "GNU GENERAL PUBLIC LICENSE\n Version 3")
                .file("../COPYING.LESSER", "GNU LESSER GENERAL PUBLIC LICENSE\n Version 3")
                .unit("till", "moneys", "''");

        assertThat(fetched().poms().get(0))
                .content()
                .contains("<artifactId>till<", "<artifactId>money<", "[1.2,)", ">LGPL-3.0<")
                .doesNotContain("<exclude>");
    }

    @Test
    void thePackageManagersJsonGivesTheNameAndAFetchedFpmakeIsNotRun() throws IOException {
        files.file(
                        "../update_shop.json",
                        "\uFEFF{\r\n \"UpdatePackageData\" : { \"DisableInOPM\" : false, \"Name\" : \"Till\" }\r\n}")
                .file(
                        "../fpmake.pp",
                        "var F: Text; begin Assign(F, '" + temporary.resolve("ran") + "'); Rewrite(F); Close(F) end.")
                .unit("till", "", "''");

        Importer.Outcome outcome = fetched();

        assertThat(outcome.poms().get(0)).content().contains("<artifactId>till<");
        assertThat(String.join("\n", outcome.notes())).contains("-Dfpc.runFpmake");
        assertThat(temporary.resolve("ran")).doesNotExist();
    }

    @Test
    void pmakesTestsBecomeTestPrograms() throws IOException {
        files.file(
                        "../PMake.txt",
                        "project('shop');\nadd_library('shop', ['prices.pas']);\nadd_test('probe.pas', ['shop'], 'the prices');\n")
                .file("../prices.pas", "unit prices; interface implementation end.")
                .file("../probe.pas", "program probe; uses prices; begin end.");

        assertThat(Files.readString(Imports.checked(folder).poms().get(0)))
                .containsSubsequence("<testPrograms>", "probe");
    }

    private Importer.Outcome fetched() throws IOException {
        Fetcher.Found found =
                new Fetcher.Found(new Pin.Download("file:/shop.zip", "0".repeat(64)), Optional.of("1.0"), "");
        return Importer.run(
                new ImportRequest(
                        folder,
                        false,
                        true,
                        new ImportRequest.Selection(List.of(), List.of(), List.of(), false, false),
                        Optional.empty(),
                        Optional.of(new ImportRequest.Fetched(found, temporary.resolve("poms"), List.of()))),
                Imports.context());
    }

    private static String requiring(String name) {
        return Imports.requiring(name).replace("RequiredPackages", "RequiredPkgs");
    }

    private void pack(String name, String more) {
        files.file("../" + name + "/" + name + ".lpk", Imports.pack(name, more, name + "unit.pas"))
                .unit("../" + name + "/" + name + "unit", "", "''");
    }

    private void program(String path, String projectOptions, String compilerOptions, String text) {
        files.file(
                        "../" + path + ".lpi",
                        Imports.project(path.replaceFirst(".*/", "") + ".lpr", projectOptions, compilerOptions))
                .file("../" + path + ".lpr", text);
    }

    private Importer.Outcome run(List<String> only, List<String> except, Optional<String> version) throws IOException {
        return Importer.run(
                new ImportRequest(
                        folder,
                        true,
                        true,
                        new ImportRequest.Selection(List.of(), only, except, false, false),
                        version,
                        Optional.empty()),
                Imports.context());
    }

    private Importer.Outcome withInstalled(String version) throws IOException {
        return Importer.run(new ImportRequest(folder, true, List.of(), false), Imports.context(Optional.of(version)));
    }
}

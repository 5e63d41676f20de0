package dev.fpcmaven.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.generation.Application;
import dev.fpcmaven.maven.project.Configuration;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code fpc:lazarus} writes, as {@code lazbuild} takes it. */
class LazarusRoundTripTest {
    private static final String PALETTE =
            "unit knobs; interface uses Classes; type TKnob = class(TComponent) end; procedure Register; const Turns = 3; implementation procedure Register; begin RegisterComponents('Shop', [TKnob]) end; end.";

    private final Path folder;
    private final Ide ide;
    private final TestProject core;
    private final TestProject app;

    LazarusRoundTripTest(@TempDir Path temporary) {
        folder = temporary.resolve("Bob's shop");
        ide = new Ide(temporary.resolve("ide"));
        core = new TestProject(folder.resolve("core"), Packaging.LIBRARY);
        app = new TestProject(folder.resolve("app"), Packaging.PROGRAM);
    }

    @Test
    void anEditToASiblingOrToThePomReachesTheProgramAndNoCommittedFileChanges() throws IOException {
        core.source(
                        "deep/marks.pas",
                        "unit marks; interface function Mark: string; implementation function Mark: string; begin Result := {$I mark.inc} + {$IFDEF OWN}'!'{$ENDIF} end; end.")
                .source("inc/mark.inc", "'one'")
                .source("unix/os.pas", "unit os; interface const Name = 'unix'; implementation end.")
                .source("win/os.pas", "not for this target")
                .file("src/main/resources/note.txt", "beside");
        core.configuration =
                TestProject.setting(Setting.DEFINES, "OWN").with(Setting.EXPORTED_DEFINES, List.of("HAS_CORE"));
        app.siblings.add(core);
        app.app(
                "uses SysUtils, marks, os;",
                "Mark, Name, FileExists(ExtractFilePath(ParamStr(0)) + 'note.txt'){$IFDEF HAS_CORE}, 1{$ENDIF}{$IFDEF OWN}, 2{$ENDIF}{$IFDEF LATER}, 3{$ENDIF}");
        assertThat(Ide.write(core, app)).doesNotContain("WARN");
        String project = Files.readString(app.path("src/main/pascal/app.lpi"));
        String library = Files.readString(core.path("src/main/pascal/core_pkg.lpk"));
        assertThat(ide.output(app)).isEqualTo("one!unixTRUE1");

        Ide.edit(core, "src/main/pascal/inc/mark.inc", "one", "two");
        core.delete("target");
        app.delete("target");
        assertThat(ide.output(app)).isEqualTo("two!unixTRUE1");

        app.configuration = TestProject.setting(Setting.DEFINES, "LATER");
        Ide.write(core, app);
        assertThat(ide.output(app)).isEqualTo("two!unixTRUE13");
        assertThat(app.path("src/main/pascal/app.lpi")).hasContent(project);
        assertThat(core.path("src/main/pascal/core_pkg.lpk")).hasContent(library);
        assertThat(project + library)
                .doesNotContain(folder.getParent().toString())
                .contains("<ResourceType Value=\"res\"/>")
                .doesNotContain("CreateFormStatements");
        assertThat(app.path(".fpc-ide/.gitignore")).hasContent("*");
    }

    @Test
    void theProgramHasTheVersionOfThePom() throws IOException {
        app.app("uses fileinfo, elfreader; {$R *.res} var V: TProgramVersion;", "GetProgramVersion(V), V.Minor");
        app.application = Optional.of(new Application(
                Optional.of(new Application.Version(Map.of(), "0409", "04E4", List.of())),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                Application.Bundle.DEFAULT));
        for (String minor : List.of("6", "7")) {
            app.properties.put("project.version", "2." + minor);
            Ide.write(app);
            assertThat(ide.output(app)).isEqualTo("TRUE" + minor);
        }

        Optional<Application> given = app.application;
        app.application = Optional.empty();
        assertThatThrownBy(() -> ReactorRun.withoutCache().upTo("compile", app))
                .hasMessageContaining("Resource file \"*.res\" is not beside");

        app.application = given;
        assertThat(Ide.write(app.source("app.res", "mine")))
                .contains("Lazarus will link " + app.path("src/main/pascal/app.res"));
        assertThat(app.path("src/main/pascal/app.res")).hasContent("mine");
    }

    @Test
    void theCommittedFilesAreTheSameForEveryTargetAndMode() throws IOException {
        for (TestProject project : List.of(core, app.app("", "1"))) {
            Stream.of("unix", "win")
                    .forEach(os -> project.source(
                                    os + "/os.pas", "unit os; interface {$I " + os + ".inc} implementation end.")
                            .source(os + "/" + os + ".inc", ""));
            String file = "src/main/pascal/" + (project == core ? "core_pkg.lpk" : "app.lpi");
            project.configuration = TestProject.setting(Setting.MODE, "tp");
            Ide.write(project);
            String here = Files.readString(project.path(file));
            assertThat(Ide.check(project)).doesNotContain("WARN");

            project.configuration = TestProject.setting(Setting.TARGET, "x86_64-win64");
            Ide.write(project.delete(file));
            assertThat(project.path(file)).hasContent(here);
        }
    }

    @Test
    void aPackageRequiresThatOfItsSibling() {
        TestProject ui = new TestProject(folder.resolve("ui"), Packaging.LIBRARY)
                .source("dials.pas", "unit dials; interface uses knobs; const Twice = 2 * Turns; implementation end.");
        ui.siblings.add(core.source("knobs.pas", PALETTE));
        app.siblings.addAll(List.of(ui, core));

        Ide.write(core, ui, app.app("uses dials;", "Twice"));

        assertThat(ide.output(app)).isEqualTo("6");
        assertThat(app.path(".fpc-ide/packages")).doesNotExist();
    }

    @Test
    void aResourceDirectiveWithoutAnApplicationBuilds() {
        Ide.write(app.source("app.lpr", "program app; {$R *.res} begin WriteLn(1) end."));

        assertThat(ide.output(app)).isEqualTo("1");
    }

    @Test
    void aProjectFollowsItsModuleToAnotherNameAndGetsAMacroWithItsQuotes() throws IOException {
        Ide.write(app.app("", "GREETING"));
        TestProject renamed = new TestProject(Files.move(app.root, folder.resolve("till")), Packaging.PROGRAM);
        renamed.configuration = TestProject.setting(Setting.DEFINES, "GREETING:='a b'");

        assertThat(Ide.write(renamed)).doesNotContain("WARN");
        assertThat(ide.output(renamed)).isEqualTo("a b");
    }

    @Test
    void aWidgetsetIsChosenForThisMachineAndOnlyWhileItIsAskedFor() {
        app.app("", "1").configuration = TestProject.setting(Setting.WIDGETSET, "qt5");
        Ide.write(app);
        assertThat(app.path("src/main/pascal/app.lps")).content().contains("qt5");
        assertThat(app.path("src/main/pascal/app.lpi")).content().doesNotContain("qt5");

        app.configuration = Configuration.EMPTY;
        Ide.write(app);
        assertThat(app.path("src/main/pascal/app.lps")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"source", "units"})
    void aDependencyWithComponentsCanBeInstalled(String distribution) throws IOException {
        core.source("knobs.pas", PALETTE).configuration = TestProject.setting(Setting.DISTRIBUTION, distribution);
        app.artifacts.add(ReactorRun.withoutCache().upTo("package", core).published(core));

        Ide.write(app.app("uses knobs;", "Turns"));

        assertThat(ide.output(app)).isEqualTo("3");
        ide.build(
                app,
                "--add-package",
                app.path(".fpc-ide/packages/core_pkg/core_pkg.lpk").toString());
        assertThat(app.path(".fpc-ide/packages/core_pkg/core_pkg.pas"))
                .content()
                .contains("RegisterUnit(");
    }

    @Test
    void theStubAndTheBackupsOfAPackageStayOutOfItsJar() {
        core.source("knobs.pas", PALETTE)
                .source(
                        "tools.pas",
                        "unit tools; interface type T = class procedure Register; end; implementation procedure T.Register; begin end; end.");
        Ide.write(core);
        ide.build(core, "src/main/pascal/core_pkg.lpk");
        assertThat(core.path("src/main/pascal/core_pkg.pas")).content().containsOnlyOnce("RegisterUnit(");

        ReactorRun run = ReactorRun.withoutCache().upTo("package", core.source("backup/knobs.pas", PALETTE));

        assertThat(ReactorRun.entries(run.archives(core).get(".jar")).keySet())
                .filteredOn(name -> name.matches("sources/.*[^/]"))
                .containsExactlyInAnyOrder("sources/src/main/pascal/knobs.pas", "sources/src/main/pascal/tools.pas");
    }

    @Test
    void aSiblingThatPlainFpcCannotReadIsGivenCompiled() {
        core.source("Words.pas", "unit Words; interface const Word1 = 'made'; implementation end.");
        app.siblings.add(core);

        assertThat(Ide.write(core, app.app("uses words;", "Word1")))
                .contains("Lazarus will not compile test:core:1", "Words.pas is not found as words.pas");
        assertThat(ide.output(app)).isEqualTo("made");
    }

    @Test
    void whatTheIdeAddedStaysAndTheListOfFilesFollowsTheSources() throws IOException {
        Ide.write(core.source("old.pas", "unit old; interface implementation end.")
                .source("knobs.pas", "unit knobs; interface implementation end."));
        Ide.edit(core, "src/main/pascal/core_pkg.lpk", "<Files>", "<Author Value=\"Ada\"/><!-- kept --><Files>");

        Ide.write(core.delete("src/main/pascal/old.pas")
                .source("knobs.pas", PALETTE)
                .source("a&b/fresh.pas", "unit fresh; interface implementation end."));

        assertThat(core.path("src/main/pascal/core_pkg.lpk"))
                .content()
                .contains("<Author Value=\"Ada\"/><!-- kept -->", "a&amp;b/fresh.pas", "HasRegisterProc")
                .doesNotContain("old.pas");
        ide.build(core, "src/main/pascal/core_pkg.lpk");
    }

    @Test
    void whatOnlyTheIdeHasIsReportedWithItsLinesForThePom() throws IOException {
        core.source("knobs.pas", PALETTE).source("more.pas", "unit more; interface implementation end.").configuration =
                TestProject.setting(Setting.UNITS, "knobs");
        Ide.write(core);
        assertThat(Ide.check(core)).doesNotContain("WARN");
        String file = "src/main/pascal/core_pkg.lpk";
        Ide.edit(core, file, "$(core_maven_options)", "$(core_maven_options) -dFAST -Cr -O3");
        Ide.edit(core, file, "</Files>", "<Item><Filename Value=\"more.pas\"/></Item></Files>");
        Ide.edit(
                core,
                file,
                "</RequiredPkgs>",
                "<Item><PackageName Value=\"LazUtils\"/></Item><Item><PackageName Value=\"zeos\"/></Item></RequiredPkgs>");

        assertThat(Ide.write(core)).contains("[WARN", "<define>FAST</define>");
        assertThatThrownBy(() -> Ide.check(core))
                .message()
                .contains(
                        "<define>FAST</define>",
                        "<arg>-Cr</arg>",
                        "<unit>more</unit>",
                        "<package>LazUtils</package>",
                        "requires the package zeos")
                .doesNotContain("-O3");

        Ide.edit(core, file, "<Item><PackageName Value=\"zeos\"/></Item>", "");
        core.configuration = TestProject.setting(Setting.UNITS, "knobs", "more")
                .with(Setting.DEFINES, List.of("FAST"))
                .with(Setting.COMPILER_ARGS, List.of("-Cr"))
                .with(Setting.LAZARUS_PACKAGES, List.of("LazUtils"));
        assertThat(Ide.check(core)).doesNotContain("WARN");
    }

    @Test
    void aProjectOfTheUsersOwnStaysAsItIsAndIsCompared() {
        String own = """
   <CONFIG><ProjectOptions><General><UseXPManifest Value="True"/></General><Units Count="1"><Unit0><Filename Value="src\\main\\pascal\\app.pas"/></Unit0></Units>
                <RequiredPackages><Item><PackageName Value="app_maven"/></Item></RequiredPackages></ProjectOptions>
   <CompilerOptions><Version Value="11"/><SearchPaths><OtherUnitFiles Value="extra;unused"/></SearchPaths></CompilerOptions></CONFIG>""";
        app.app("uses helper; {$R *.res}", "1")
                .source("app.res", "")
                .source("more.pas", "unit more; interface implementation end.")
                .file("Shop.lpi", own)
                .file("extra/helper.pas", "")
                .file("unused/other.pas", "");

        assertThat(Ide.write(app))
                .contains(
                        "Open " + app.path("Shop.lpi"),
                        "<directory>src/main/pascal</directory>",
                        "<directory>extra</directory>",
                        "<manifest>")
                .doesNotContain("unused");
        assertThat(app.path("Shop.lpi")).hasContent(own);
        assertThat(app.path("src/main/pascal/app.lpi")).doesNotExist();
    }

    @Test
    void theTestsHaveAProject() {
        core.source("knobs.pas", PALETTE)
                .file(
                        "src/test/pascal/knobtests.pas",
                        "unit knobtests; interface uses fpcunit, testregistry, knobs; type TKnobTest = class(TTestCase) published procedure Turn; end; implementation procedure TKnobTest.Turn; begin AssertEquals(3, Turns) end; initialization RegisterTest(TKnobTest) end.");

        Ide.write(core);
        // As in a fresh checkout.
        assertThat(Ide.write(core.delete(".fpc-ide"))).doesNotContain("WARN");
        ide.build(core, "src/test/pascal/core_tests.lpi");

        assertThat(core.execute(core.path(".fpc-ide/tests/bin/core_tests").toString()))
                .isEqualTo("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
    }

    @Test
    void aProjectThatCannotBeReadIsNotReplaced() {
        app.app("", "1").source("app.lpi", "<<<<<<< HEAD");

        assertThatThrownBy(() -> Ide.write(app)).hasMessageContaining("app.lpi is in the way");
        assertThat(app.path("src/main/pascal/app.lpi")).hasContent("<<<<<<< HEAD");
    }
}

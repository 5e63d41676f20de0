package dev.fpcmaven.goal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Modules that use the LCL, and what is said to those that forgot to. */
class DesktopTest {
    @TempDir
    Path folder;

    @Test
    void formsAreTestedWithoutADisplayAndWithNothingToConfigure() {
        TestProject library = new TestProject(folder, Packaging.LIBRARY)
                .source(
                        "window.pas",
                        "unit window; interface uses Forms, StdCtrls, Grids, ComCtrls; type TMain = class(TForm) Notes: TMemo; Grid: TStringGrid; Tree: TTreeView; end; implementation {$R *.lfm} end.")
                .source(
                        "window.lfm",
                        "object Main: TMain\n object Notes: TMemo\n Lines.Strings = ('first')\n end\n object Grid: TStringGrid\n end\n object Tree: TTreeView\n end\nend")
                .file("src/test/pascal/windowtests.pas", """
   unit windowtests; interface uses fpcunit, testregistry, window;
   type TMainTest = class(TTestCase) published procedure Reads; procedure Shows; end; implementation
   procedure TMainTest.Reads; begin with TMain.Create(nil) do begin Grid.Cells[1, 1] := Notes.Lines[0]; AssertEquals('first', Grid.Cells[1, 1]); Tree.Items.Add(nil, 'a').Selected := True; Free end end;
   procedure TMainTest.Shows; begin TMain.Create(nil).Show end;
   initialization RegisterTest(TMainTest) end.""");
        library.configuration = TestProject.setting(Setting.LAZARUS_PACKAGES, "LCLBase");
        ReactorRun run = ReactorRun.withoutCache();
        Stream.of("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM").forEach(name -> run.environment.put(name, ""));

        assertThatThrownBy(() -> run.upTo("test", library)).hasMessageContaining("test failures");
        assertThat(run.log.text())
                .contains(
                        "with the widgetset nogui",
                        "Tests run: 2, Failures: 0, Errors: 1",
                        "TMainTest.Shows: Exception: TMain needs a window");
    }

    @ParameterizedTest
    @CsvSource({"'','',GUI", "{$APPTYPE CONSOLE},'',CUI", "'',-WC,CUI"})
    void aProgramWithFormsOpensNoConsoleUnlessItAsks(String directive, String option, String subsystem) {
        TestProject app = new TestProject(folder, Packaging.PROGRAM)
                .app(directive + " uses Interfaces, Forms;", "1")
                .source("tool.pas", "program tool; uses Interfaces; {$APPTYPE CONSOLE} begin end.")
                .source("plain.pas", "program plain; begin end.");
        // Only the names count, and the LCL takes half a minute to compile for another target.
        Stream.of("interfaces", "forms")
                .forEach(unit -> app.source(unit + ".pas", "unit " + unit + "; interface implementation end."));
        app.configuration = TestProject.setting(Setting.TARGET, "x86_64-win64")
                .with(Setting.COMPILER_ARGS, option.isEmpty() ? List.of() : List.of(option));

        ReactorRun.withoutCache().upTo("compile", app);

        assertThat(app.execute("objdump", "-p", "target/bin/x86_64-win64/app.exe"))
                .contains("(Windows " + subsystem + ")");
        assertThat(app.execute("objdump", "-p", "target/bin/x86_64-win64/plain.exe"))
                .contains("(Windows CUI)");
    }

    @Test
    void theScriptOfTheLclPutsTheBindingsOfGtk3OnThePath() throws IOException {
        LazarusFile lcl = LazarusInstallation.find(Optional.empty())
                .orElseThrow()
                .find("LCL")
                .orElseThrow();

        assertThat(lcl.settings(new Platform(
                                Target.parse("x86_64-linux"), Optional.of("gtk3"), Optional.empty(), "3.2.2"))
                        .searchPaths()
                        .unitPath())
                .anyMatch(path -> path.endsWith("gtk3/gtk3bindings"));
    }

    @Test
    void withoutGtk2TheWidgetsetIsOneThatIsInstalled() throws IOException {
        TestProject lazarus = new TestProject(folder, Packaging.LIBRARY)
                .file("packager/globallinks/lcl-1.lpl", "")
                .file("lcl/units/x86_64-linux/nogui/interfaces.ppu", "")
                .file("lcl/units/x86_64-linux/qt5/interfaces.ppu", "");
        LazarusInstallation installation =
                LazarusInstallation.find(Optional.of(folder)).orElseThrow();
        assertThat(installation.installedWidgetset(Target.parse("x86_64-linux")))
                .hasValue("qt5");

        lazarus.file("lcl/units/x86_64-linux/gtk2/interfaces.ppu", "");
        assertThat(installation.installedWidgetset(Target.parse("x86_64-linux")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "Forms,<package>LCL</package>",
        "SynEdit,<package>SynEdit</package>",
        "LazUTF8,<package>LazUtils</package>",
        "Mony,Did you mean Money?",
        "SysUtlis,Did you mean sysutils?",
        "Nothing,Add the <dependency> that has it"
    })
    void aMissingUnitIsPlacedOrItsSpellingQuestioned(String unit, String advice) {
        TestProject app = new TestProject(folder, Packaging.PROGRAM)
                .app("uses " + unit + ";", "1")
                .source("Money.pas", "unit Money; interface implementation end.");

        assertThatThrownBy(() -> ReactorRun.withoutCache().upTo("compile", app)).hasMessageContaining(advice);
    }

    @ParameterizedTest
    @CsvSource({"BGRABitmapPack,run fpc:import", "SynEdt,Did you mean synedit?"})
    void aPackageThatLazarusDoesNotShipIsNotBlamedOnDebian(String name, String advice) {
        TestProject app = new TestProject(folder, Packaging.PROGRAM).app("", "1");
        app.configuration = TestProject.setting(Setting.LAZARUS_PACKAGES, name);

        assertThatThrownBy(() -> ReactorRun.withoutCache().upTo("compile", app))
                .message()
                .contains(advice)
                .doesNotContain("Debian");
    }

    @Test
    void aProgramsCatalogueHasTheCaptionsOfItsLibraries() {
        TestProject library = new TestProject(folder.resolve("dialogs"), Packaging.LIBRARY)
                .source("about.pas", "unit about; interface implementation {$R *.lfm} end.")
                .source("about.lfm", "object Box: TBox\n  Caption = 'About this'\nend");
        library.configuration = TestProject.setting(Setting.DISTRIBUTION, "units");
        TestProject app = new TestProject(folder.resolve("app"), Packaging.PROGRAM).app("uses about;", "1");
        app.artifacts.add(ReactorRun.withoutCache().upTo("package", library).published(library));

        ReactorRun.withoutCache().run(app, "default-cli", "messages", new MessagesGoal(true));

        assertThat(app.path("target/po/app.pot")).content().contains("msgid \"About this\"");
    }

    @Test
    void theCopyOfAFormThatLazarusLeftInItsOutputIsNotLinked() {
        TestProject app = new TestProject(folder, Packaging.PROGRAM)
                .app("uses window;", "1")
                .source("window.pas", "unit window; interface implementation {$R *.lfm} end.")
                .source("window.lfm", "object Main: TMain\n  Caption = 'edited'\nend")
                .source(
                        "lib/" + TestModule.COMPILER.host() + "/window.lfm",
                        "object Main: TMain\n  Caption = 'older'\nend")
                .source("lib/" + TestModule.COMPILER.host() + "/window.ppu", "");

        ReactorRun.withoutCache().upTo("compile", app);

        assertThat(app.binary("app")).content(ISO_8859_1).contains("edited");
    }

    @Test
    void aMistypedWidgetsetIsAnsweredWithThoseThatThereAre() {
        TestProject app = new TestProject(folder, Packaging.PROGRAM).app("", "1");
        app.configuration =
                TestProject.setting(Setting.LAZARUS_PACKAGES, "LCL").with(Setting.WIDGETSET, List.of("gtk5"));

        assertThatThrownBy(() -> ReactorRun.withoutCache().upTo("compile", app))
                .hasMessageContainingAll("'gtk5'", "gtk2, gtk3");
    }
}

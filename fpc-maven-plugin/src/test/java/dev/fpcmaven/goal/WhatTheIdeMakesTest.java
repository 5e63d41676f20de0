package dev.fpcmaven.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.generation.Application;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program's own resources, the resources of forms, and what a library exports to those that use it. */
class WhatTheIdeMakesTest {
    @TempDir
    Path folder;

    @Test
    void versionIconManifestAndDataComeFromThePomAndAnOldFileLoses() throws IOException {
        TestProject app = new TestProject(folder, Packaging.PROGRAM)
                .file("note.txt", "first")
                .source("app.res", "not even a resource")
                .source("app.pas", """
                program app; uses Classes, fileinfo, elfreader; {$R *.res}
                function Text(const Name: string; Kind: PtrInt): string;
                begin with TResourceStream.Create(HInstance, Name, PChar(Kind)) do SetString(Result, PChar(Memory), Size) end;
                var V: TProgramVersion;
                begin
                  GetProgramVersion(V);
                  with TFileVersionInfo.Create(nil) do begin ReadFileInfo; Write(VersionStrings.Values['CompanyName']) end;
                  WriteLn(' ', ProgramVersionToStr(V), ' ', Text('NOTE', 10), ' ', Ord(Text('MAINICON', 14)[3]), ' ', Pos('>true/pm<', Text('#1', 24)) > 0)
                end.""");
        app.properties.put("project.version", "2.6.1-SNAPSHOT");
        Path icon = LazarusInstallation.find(Optional.empty())
                .orElseThrow()
                .directory()
                .resolve("images/mainicon.ico");
        app.application = Optional.of(new Application(
                Optional.of(new Application.Version(
                        Map.of("CompanyName", "Acme & Co"), "0409", "04E4", List.of("prerelease"))),
                Optional.of(icon),
                Optional.of(Map.of("dpiAware", "true/pm")),
                List.of(new Application.Embedded("note", "RCDATA", app.path("note.txt"))),
                Application.Bundle.DEFAULT));

        ReactorRun.withoutCache().upTo("compile", app);
        assertThat(app.run("app")).isEqualTo("Acme & Co 2.6.1.0 first 1 TRUE");

        ReactorRun.withoutCache().upTo("compile", app.file("note.txt", "other"));
        assertThat(app.run("app")).contains("other");
        assertThat(app.path("src/main/pascal/app.res")).hasContent("not even a resource");
    }

    @Test
    void anApplicationThatCannotBeIsRefusedWithItsCause() {
        TestProject app =
                new TestProject(folder, Packaging.PROGRAM).app("", "1").file("a.ico", "text");
        app.application = Optional.of(new Application(
                Optional.empty(),
                Optional.of(app.path("a.ico")),
                Optional.empty(),
                List.of(),
                Application.Bundle.DEFAULT));

        assertThatThrownBy(() -> ReactorRun.withoutCache().upTo("compile", app)).hasMessageContaining("Add {$R *.res}");
        assertThatThrownBy(() -> ReactorRun.withoutCache()
                        .upTo("compile", app.app("// {$R *.res}\n(* {$R *.res} *) {.$R *.res}", "'{$R *.res}'")))
                .hasMessageContaining("Add {$R *.res}");
        assertThatThrownBy(() -> ReactorRun.withoutCache().upTo("compile", app.app("{$R *.res}", "1")))
                .hasMessageContaining("a.ico is not a file of the type ICON");
    }

    @Test
    void aFormsResourceFollowsTheFormAndItsCaptionsCanBeTranslated() {
        TestProject app = new TestProject(folder, Packaging.PROGRAM)
                .app(
                        "uses LResources, window;",
                        "Pos('second', LazarusResources.Find('TMain').Value) > 0, LazarusResources.Find('logo').Value")
                .source(
                        "window.pas",
                        "unit window; interface uses LResources; implementation initialization {$I window.lrs} end.")
                .source("window.lfm", "object Main: TMain\n  object Ok: TButton\n    Caption = 'second'\n  end\nend")
                .source(
                        "window.lrs",
                        "LazarusResources.Add('TMain','FORMDATA',[\n  'TPF0first'\n]);\nLazarusResources.Add('logo','PNG',[\n  'kept'\n]);\n");
        app.configuration = TestProject.setting(Setting.LAZARUS_PACKAGES, "LCLBase");

        ReactorRun.withoutCache().upTo("compile", app).run(app, "default-cli", "messages", new MessagesGoal(false));

        assertThat(app.run("app")).isEqualTo("TRUEkept");
        assertThat(app.path("target/po/" + app.coordinates().artifactId() + ".pot"))
                .content()
                .contains("#: tmain.ok.caption\nmsgid \"second\"");
    }

    @Test
    void exportsReachSiblingsAndThoseWhoTakeTheJar() {
        TestProject library = new TestProject(folder.resolve("shop"), Packaging.LIBRARY)
                .file("include/rate.inc", "21")
                .source(
                        "shop.pas",
                        "unit shop; interface const Own = {$IFDEF HAS_SHOP}1{$ELSE}0{$ENDIF}; implementation end.");
        library.configuration = TestProject.setting(Setting.EXPORTED_DEFINES, "HAS_SHOP")
                .with(Setting.EXPORTED_INCLUDE_DIRECTORIES, List.of("include"));
        TestProject middle = new TestProject(folder.resolve("till"), Packaging.LIBRARY)
                .source(
                        "till.pas",
                        "unit till; interface uses shop; const Rate = {$IFDEF HAS_SHOP}{$I rate.inc} + Own{$ENDIF}; implementation end.");
        middle.siblings.add(library);
        ReactorRun run = ReactorRun.withoutCache().upTo("package", library, middle);

        TestProject app = new TestProject(folder.resolve("app"), Packaging.PROGRAM)
                .app("uses till;", "{$IFDEF HAS_SHOP}Rate + {$I rate.inc}{$ENDIF}");
        app.artifacts.addAll(List.of(run.published(middle), run.published(library)));
        new ReactorRun(Optional.of(folder.resolve("cache"))).upTo("compile", app);

        assertThat(app.run("app")).isEqualTo("42");
    }
}

package dev.fpcmaven.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code fpc:info} writes for editors, as Free Pascal's own JSON parser reads it. */
class EditorsTest {
    @TempDir
    Path folder;

    @Test
    void theFoldersAndDefinesAreEnoughForPlainFpc() throws IOException {
        TestProject words = new TestProject(folder.resolve("words"), Packaging.LIBRARY)
                .source("deep/words.pas", "unit words; interface const Said = {$I said.inc}; implementation end.")
                .source("inc/said.inc", "'all'");
        TestProject core = new TestProject(folder.resolve("core"), Packaging.LIBRARY)
                .source("unix/core.pas", "unit core; interface const Own = 1; implementation end.");
        TestProject app = new TestProject(folder.resolve("app"), Packaging.PROGRAM)
                .app("uses core, words;", "Said{$IFDEF LOUD}, Own{$ENDIF}")
                .file("src/test/pascal/t.pas", "unit t; interface implementation end.");
        app.configuration = TestProject.setting(Setting.DEFINES, "LOUD");
        app.siblings.add(core);
        app.artifacts.add(ReactorRun.withoutCache().upTo("package", words).published(words));
        Path json = folder.resolve("a \"b\"/modules.json");
        ReactorRun run = ReactorRun.withoutCache().upTo("compile", core);
        Stream.of(core, app)
                .forEach(project -> run.run(
                        project,
                        "default-cli",
                        "info",
                        new InfoGoal(Optional.of(json), Optional.of(folder), ReactorRun.testsOf(project))));

        TestProject reader = new TestProject(folder.resolve("reader"), Packaging.PROGRAM).source("read.pas", """
  uses Classes, fpjson, jsonparser; var Each: TJSONEnum; Found: TJSONData;
  begin
    Found := GetJSON(TFileStream.Create(ParamStr(1), fmOpenRead));
    if ParamCount > 2 then Found := TJSONObject(Found.FindPath(ParamStr(2))).Find(ParamStr(3)) else Found := Found.FindPath(ParamStr(2));
    if Found.Count = 0 then WriteLn(Found.AsString) else for Each in Found do WriteLn(Each.Value.AsString)
  end.""");
        ReactorRun.withoutCache().upTo("compile", reader);
        String read = reader.binary("read").toString();
        assertThat(reader.execute(read, json.toString(), "modules[1].coordinates"))
                .isEqualTo("test:core:1");
        assertThat(reader.execute(read, json.toString(), "modules[0].outputs.programs"))
                .isEqualTo(app.binary("app").toString());
        assertThat(reader.execute(read, json.toString(), "modules[0].tests.unitFolders"))
                .contains(app.path("src/test/pascal").toString());

        List<String> options = reader.execute(
                        read,
                        folder.resolve(".fpc-ide/" + FileTrees.name(folder) + ".code-workspace")
                                .toString(),
                        "settings",
                        "pascalLanguageServer.initializationOptions.fpcOptions")
                .replace("\"", "")
                .lines()
                .toList();
        reader.execute(Stream.of(
                        Stream.of("fpc", "-FE" + reader.root),
                        options.stream(),
                        Stream.of(app.path("src/main/pascal/app.pas").toString()))
                .flatMap(each -> each)
                .toArray(String[]::new));
        assertThat(reader.execute(reader.path("app").toString())).isEqualTo("all1");
    }

    @Test
    void aFileOfTheUsersIsNotReplaced() {
        TestProject app = new TestProject(folder, Packaging.PROGRAM).app("", "1");

        assertThatThrownBy(() -> ReactorRun.withoutCache()
                        .run(
                                app,
                                "default-cli",
                                "info",
                                new InfoGoal(
                                        Optional.of(app.path("pom.xml")), Optional.empty(), ReactorRun.testsOf(app))))
                .hasMessageContaining("was not written by this goal");
        assertThat(app.path("pom.xml")).hasContent("<project/>");
    }
}

package dev.fpcmaven.goal;

import static dev.fpcmaven.goal.TestProject.setting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.maven.project.Configuration;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The output folders after a rebuild are as a clean build leaves them, and hold other people's files unharmed. */
class OneLedgerTest {
    private static final String HOST = TestModule.COMPILER.host().toString();

    @TempDir
    Path folder;

    private TestProject app;

    @BeforeEach
    void create() {
        app = new TestProject(folder.resolve("app"), Packaging.PROGRAM).app("", "1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tool", "tool/inner/help.txt"})
    void aNamePassesFromAResourceToAProgramAndBack(String resource) {
        stage(app.file("src/main/resources/" + resource, "text"));

        stage(app.delete("src/main/resources/tool").source("tool.pas", "program tool; begin WriteLn('pascal') end."));
        assertThat(app.run("tool")).isEqualTo("pascal");
        assertThat(staged("tool")).hasSameBinaryContentAs(app.binary("tool"));

        stage(app.delete("src/main/pascal/tool.pas").file("src/main/resources/" + resource, "again"));
        assertThat(List.of(app.binary(resource), staged(resource)))
                .allSatisfy(file -> assertThat(file).hasContent("again"));
    }

    @Test
    void aResourceChangesBetweenFolderAndFile() {
        for (String path : List.of("help/index.txt", "help", "help/deep/index.txt")) {
            stage(app.delete("src/main/resources").file("src/main/resources/" + path, path));

            assertThat(List.of(app.binary(path), staged(path)))
                    .allSatisfy(file -> assertThat(file).hasContent(path));
        }
    }

    @Test
    void aResourceGainsAndLosesItsRunBit() {
        for (boolean executable : new boolean[] {true, false, true}) {
            app.file("src/main/resources/data", "same")
                    .path("src/main/resources/data")
                    .toFile()
                    .setExecutable(executable);

            stage(app);

            assertThat(List.of(app.binary("data"), staged("data")))
                    .map(Files::isExecutable)
                    .containsOnly(executable);
        }
    }

    @Test
    void aResourceMayNotHaveAProgramsName() {
        assertThatThrownBy(() -> stage(app.file("src/main/resources/app/help.txt", "")))
                .hasMessageContaining("The resource app has the name of a program");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bin/data", "bin/data/words.txt/mine", "bin/data/words.txt"})
    void aRefusalToStageComesBeforeTheFirstWrite(String mine) throws IOException {
        app.file("src/main/resources/data/words.txt", "ours").file("target/stage/" + HOST + "/" + mine, "mine");

        assertThatThrownBy(() -> stage(app)).hasMessageContaining("is in the way");

        assertThat(FileTrees.files(app.path("target/stage")))
                .containsExactly(app.path("target/stage/" + HOST + "/" + mine));
    }

    @Test
    void aFileOfTheUsersInAFolderOfOursIsNotRemovedToMakeWay() {
        stage(app.file("src/main/resources/help/index.txt", ""));
        app.file("target/bin/" + HOST + "/help/mine.txt", "mine");

        assertThatThrownBy(() -> stage(app.delete("src/main/resources/help").file("src/main/resources/help", "")))
                .hasMessageContaining("mine.txt is in the way");

        assertThat(app.binary("help/mine.txt")).hasContent("mine");
        assertThat(app.binary("help/index.txt")).exists();
    }

    @Test
    void aFailureBeforeAnythingIsCompiledLeavesNoOldProgram() {
        stage(app);

        assertThatThrownBy(() -> stage(app.app("{$R missing.res}", "2"))).hasMessageContaining("missing.res");

        assertThat(app.binary("app")).doesNotExist();
    }

    @Test
    void archivesThatNoLongerApplyAreRemoved() {
        app.configuration = setting(Setting.SPLIT_DEBUG_SYMBOLS, "true");
        ReactorRun.withoutCache().upTo("package", app);
        assertThat(app.path("target/app-1-" + HOST + "-debug.zip")).exists();

        app.configuration = Configuration.EMPTY;
        ReactorRun.withoutCache().upTo("package", app);

        assertThat(app.path("target/app-1-" + HOST + "-debug.zip")).doesNotExist();
    }

    @Test
    void whatTheFirstReleaseListedIsReplacedAndAllElseStays() {
        String bin = "target/bin/" + HOST + "/";
        app.file("target/fpc/main/" + HOST + "/outputs", "\nb gone\nu gone.o")
                .file("target/fpc/main/" + HOST + "/resources.list", "data/words.txt")
                .file(bin + "gone", "")
                .file("target/units/" + HOST + "/gone.o", "")
                .file(bin + "data/words.txt", "old")
                .file(bin + "mine", "mine");

        stage(app.file("src/main/resources/data/words.txt", "new"));

        assertThat(FileTrees.names(app.binary(""))).containsExactly("app", "data", "mine");
        assertThat(app.binary("data/words.txt")).hasContent("new");
        assertThat(app.path("target/units/" + HOST)).isEmptyDirectory();
    }

    private Path staged(String name) {
        return app.path("target/stage/" + HOST + "/bin/" + name);
    }

    private static void stage(TestProject project) {
        ReactorRun.withoutCache()
                .upTo("compile", project)
                .run(project, "default-cli", "stage", new StageGoal(new Staging(List.of()), PrefixChoice.DEFAULT));
    }
}

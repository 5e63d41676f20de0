package dev.fpcmaven.goal;

import static dev.fpcmaven.goal.TestProject.setting;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Another Maven builds the same folders with other settings while a run is under way. */
class SecondBuildTest {
    private static final String HOST = TestModule.COMPILER.host().toString();

    @TempDir
    Path folder;

    private TestProject lib;
    private TestProject app;

    @BeforeEach
    void create() {
        lib = new TestProject(folder.resolve("lib"), Packaging.LIBRARY)
                .file("src/main/pascal-templates/name.inc", "'${name}'")
                .source("edition.pas", """
unit edition; interface function Name: string; implementation
function Name: string; begin Result := {$I name.inc} + {$IFDEF TRIAL} ' trial' {$ELSE} ' full' {$ENDIF} end; end.""");
        lib.properties.put("name", "shop");
        app = new TestProject(folder.resolve("app"), Packaging.PROGRAM).app("uses edition;", "Name");
        app.siblings.add(lib);
    }

    @ParameterizedTest
    @ValueSource(strings = {"release", "debug"})
    void aSiblingThatWasRebuiltReachesNeitherTheProgramNorTheCache(String modeOfProgram) {
        // In another build mode, the program compiles the sibling's sources itself.
        app.configuration = setting(Setting.BUILD_MODE, modeOfProgram);
        ReactorRun first = run().upTo("package", lib);

        another().upTo("compile", lib);
        first.upTo("package", app);

        assertThat(app.run("app")).isEqualTo("shop full");
        assertThat(first.log.text()).contains("Starting over");
        assertThat(run().upTo("compile", lib.delete("target"), app.delete("target"))
                        .log
                        .text())
                .doesNotContain("Compiling", "Linking");
        assertThat(app.run("app")).isEqualTo("shop full");
    }

    @Test
    void whatIsPackagedIsWhatThisRunCompiled() {
        lib.configuration = setting(Setting.DISTRIBUTION, "both");
        ReactorRun first = run().upTo("test", lib);

        another().upTo("package", lib);
        first.phase(lib, "package");

        assertThat(first.archives(lib).values())
                .hasSize(2)
                .map(archive -> ReactorRun.entries(archive).toString())
                .allSatisfy(content -> assertThat(content).contains("shop").doesNotContain("demo"));
    }

    @Test
    void aSourceThatIsEditedAfterTheTestsIsNotPackaged() {
        ReactorRun first = run().upTo("test", lib);

        lib.source("edition.pas", "unit edition; interface implementation end.");

        assertThatThrownBy(() -> first.phase(lib, "package"))
                .hasMessageContainingAll("edition.pas changed during the build", "Build again");
    }

    @Test
    void anArchiveThatWasReplacedIsNotPassedOnToBeInstalled() {
        ReactorRun first = run().upTo("package", lib);

        another().upTo("package", lib);

        assertThatThrownBy(() -> first.phase(lib, "examples"))
                .hasMessageContainingAll("Another build has replaced", "lib-1.jar");
    }

    @Test
    void aSiblingThatWasRebuiltIsNotStaged() {
        TestProject user = new TestProject(folder.resolve("user"), Packaging.LIBRARY)
                .source("user.pas", "unit user; interface uses edition; implementation end.");
        user.siblings.add(lib);
        ReactorRun first = run().upTo("compile", lib, user);

        another().upTo("compile", lib);
        first.run(user, "default-cli", "stage", new StageGoal(new Staging(List.of()), PrefixChoice.DEFAULT));

        assertThat(user.path("target/stage/%s/lib/fpc/%s/units/%1$s/lib/edition.o"
                        .formatted(HOST, TestModule.COMPILER.version())))
                .content(ISO_8859_1)
                .contains("shop full");
    }

    private ReactorRun run() {
        return new ReactorRun(Optional.of(folder.resolve("cache")));
    }

    private ReactorRun another() {
        ReactorRun run = run();
        run.options = setting(Setting.EXTRA_DEFINES, "TRIAL");
        run.properties.put("name", "demo");
        return run;
    }
}

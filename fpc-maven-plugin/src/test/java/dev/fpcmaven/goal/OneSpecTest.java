package dev.fpcmaven.goal;

import static dev.fpcmaven.goal.TestProject.setting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever a POM states a setting, the module has one build that ships. */
class OneSpecTest {
    private static final String HOST = TestModule.COMPILER.host().toString();
    private static final String GUARD = """
unit guard; interface function Seen: string; implementation
function Seen: string; begin Result := '' {$IFOPT C+} + 'debug ' {$ENDIF} {$IFOPT R+} + 'range ' {$ENDIF}
{$IFDEF A} + 'A ' {$ENDIF} {$IFDEF B} + 'B ' {$ENDIF} + 'unit' end; end.""";

    @TempDir
    Path folder;

    private TestProject lib;
    private TestProject app;

    @BeforeEach
    void create() {
        lib = new TestProject(folder.resolve("lib"), Packaging.LIBRARY).source("guard.pas", GUARD);
        app = new TestProject(folder.resolve("app"), Packaging.PROGRAM).app("uses guard;", "Seen");
    }

    @ParameterizedTest
    @ValueSource(strings = {"default-compile", "default-package"})
    void whatCompileOrPackageStatesIsTestedPublishedAndSeenBySiblings(String execution) {
        testsExpect(lib.state(execution, setting(Setting.DEFINES, "A")), "A unit");
        app.siblings.add(lib);
        ReactorRun run = ReactorRun.withoutCache().upTo("package", lib, app);
        assertThat(app.run("app")).isEqualTo("A unit");

        app.siblings.clear();
        app.artifacts.add(run.published(lib));
        ReactorRun.withoutCache().upTo("compile", app);
        assertThat(app.run("app")).isEqualTo("A unit");
    }

    @ParameterizedTest
    @CsvSource({
        "BUILD_MODE, debug, debug A unit",
        "CHECKS, range, range A unit",
        "DEFINES, B, A B unit",
        "COMPILER_ARGS, -Cr, range A unit"
    })
    void whatTheTestsStateGivesThemABuildOfTheirOwnThatNeverShips(Setting setting, String value, String seenByTests) {
        lib.state("default-compile", setting(Setting.DEFINES, "A")).state("default-test", setting(setting, value));
        testsExpect(lib, seenByTests);
        app.siblings.add(lib);
        Optional<Path> cache = Optional.of(folder.resolve("cache"));

        new ReactorRun(cache).upTo("package", lib, app);
        assertThat(app.run("app")).isEqualTo("A unit");

        new ReactorRun(cache).upTo("compile", lib.delete("target"), app.delete("target"));
        assertThat(app.run("app")).as("from the cache").isEqualTo("A unit");
    }

    @Test
    void debugTestsLeaveTheReleaseProgramInTheZip() {
        testsExpect(
                app.source("guard.pas", GUARD).state("default-test", setting(Setting.BUILD_MODE, "debug")),
                "debug unit");

        ReactorRun run = ReactorRun.withoutCache().upTo("package", app);

        assertThat(ReactorRun.entries(run.archives(app).get("-" + HOST + ".zip"))
                        .get("app"))
                .doesNotContain("debug unit");
        assertThat(app.run("app")).isEqualTo("unit");
    }

    @Test
    void theModeOfTheTestsIsNotThatOfTheCodeUnderTest() {
        lib.source("boxes.pas", "unit boxes; interface type generic TBox<T> = class end; implementation end.")
                .state("default-test", setting(Setting.MODE, "delphi"));
        lib.file("src/test/pascal/check.pas", "program check; uses boxes; var Box: TBox<Byte>; begin end.")
                        .testProgram =
                Optional.of("check");

        assertThat(ReactorRun.withoutCache().upTo("test", lib).log.text())
                .contains("Tests run: 1, Failures: 0, Errors: 0");
        assertThat(lib.path("target/fpc/variants")).doesNotExist();
    }

    @Test
    void testsThatRepeatTheModulesSettingsUseItsOwnUnits() {
        lib.state("default-compile", setting(Setting.DEFINES, "A"))
                .state("default-test", setting(Setting.DEFINES, "A"));

        ReactorRun.withoutCache().upTo("test", testsExpect(lib, "A unit"));

        assertThat(lib.path("target/fpc/variants")).doesNotExist();
    }

    @Test
    void whatStageStatesIsStagedAndNotPackaged() {
        app.source("guard.pas", GUARD).state("local", setting(Setting.DEFINES, "B"), "stage");

        ReactorRun.withoutCache()
                .upTo("package", app)
                .run(app, "local", "stage", new StageGoal(new Staging(List.of()), PrefixChoice.DEFAULT));

        assertThat(app.execute(app.path("target/stage/" + HOST + "/bin/app").toString()))
                .isEqualTo("B unit");
        assertThat(app.run("app")).isEqualTo("unit");
    }

    @Test
    void twoExecutionsThatDisagreeAreBothNamed() {
        lib.state("default-compile", setting(Setting.DEFINES, "A"))
                .state("default-package", setting(Setting.DEFINES, "B"));

        assertThatThrownBy(() -> ReactorRun.withoutCache().upTo("compile", lib))
                .hasMessageContaining(
                        "<defines> is A in the execution default-compile, and B in the execution default-package");
    }

    @Test
    void whatAnExecutionStatesForItsOwnTargetIsPublishedForThatTargetAlone() {
        lib.configuration = setting(Setting.DEFINES, "A");
        lib.state("windows", setting(Setting.DEFINES, "B").with(Setting.TARGET, List.of("x86_64-win64")), "compile");

        ReactorRun run = ReactorRun.withoutCache().upTo("package", lib);

        ModuleSpec published = TestModule.unchecked(
                        () -> Descriptor.of(run.archives(lib).get(".jar"), folder, "lib"))
                .spec()
                .orElseThrow();
        assertThat(published.settingsFor(Target.parse("x86_64-win64")).defines())
                .containsExactly(Define.parse("B"));
        assertThat(published.settingsFor(TestModule.COMPILER.host()).defines()).containsExactly(Define.parse("A"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"default-compile", "default-test", "default-package"})
    void closedSourceHoldsForEveryGoalWhereverItIsChosen(String execution) {
        dist(ReactorRun.withoutCache().upTo("package", lib));
        assertThat(lib.path("target/lib-1-src.zip")).exists();
        lib.state(execution, setting(Setting.DISTRIBUTION, "units"));

        ReactorRun run = dist(ReactorRun.withoutCache().upTo("package", lib));

        assertThat(ReactorRun.entries(run.archives(lib).get(".jar"))).containsOnlyKeys(Descriptor.ENTRY);
        assertThat(run.archives(lib)).doesNotContainKey("-src.zip");
        assertThat(lib.path("target/lib-1-src.zip")).doesNotExist();
    }

    @Test
    void anExecutionCannotOpenWhatIsClosed() {
        lib.configuration = setting(Setting.DISTRIBUTION, "units");
        lib.state("default-package", setting(Setting.DISTRIBUTION, "source"));

        assertThatThrownBy(() -> ReactorRun.withoutCache().upTo("package", lib))
                .hasMessageContaining(
                        "<distribution> is units in the plugin's own <configuration>, and source in the execution default-package");
    }

    private ReactorRun dist(ReactorRun run) {
        return run.run(
                lib,
                "default-cli",
                "dist",
                new DistGoal(List.of("src"), List.of("zip"), new Staging(List.of()), lib.path("none")));
    }

    private static TestProject testsExpect(TestProject project, String seen) {
        project.testProgram = Optional.of("check");
        return project.file(
                "src/test/pascal/check.pas",
                "program check; uses guard; begin WriteLn(Seen); Halt(Ord(Seen <> '" + seen + "')) end.");
    }
}

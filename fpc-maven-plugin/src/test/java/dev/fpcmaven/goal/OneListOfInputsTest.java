package dev.fpcmaven.goal;

import static dev.fpcmaven.goal.TestProject.setting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.watch.WatchedInputs;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.output.ModuleInputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever a build reads is seen by the rebuild, the archives, the key for a remote cache and the watch. */
class OneListOfInputsTest {
    private static final String ANSWER = "{$L objects/answer.o} var Answer: LongInt; external name 'answer';";
    private static final String RESOURCE =
            "PChar(LockResource(LoadResource(HInstance, FindResource(HInstance, 'NUMBER', PChar(10)))))^";

    @TempDir
    Path folder;

    private TestProject app;

    @BeforeEach
    void create() {
        app = new TestProject(folder.resolve("checkout/app"), Packaging.PROGRAM)
                .file("../pom.xml", "<project/>")
                .app("", "1");
    }

    @Test
    void anObjectBelowALibraryFolderBesideTheModuleIsFollowed() {
        app.app(ANSWER, "Answer").configuration = setting(Setting.LIBRARY_DIRECTORIES, "../native");
        assertThat(output(app.object("../native/objects/answer.o", 1))).isEqualTo("1");

        assertThat(output(app.object("../native/objects/answer.o", 2))).isEqualTo("2");
        assertThat(output(app.delete("target"))).isEqualTo("2");
    }

    @Test
    void anObjectBelowALibraryFolderOfTheMachineIsFollowedAndNotPublished() {
        TestProject lib = new TestProject(folder.resolve("checkout/lib"), Packaging.LIBRARY)
                .source("native.pas", "unit native; interface " + ANSWER + " implementation end.");
        lib.configuration =
                setting(Setting.LIBRARY_DIRECTORIES, folder.resolve("machine").toString());
        app.app("uses native;", "Answer").siblings.add(lib);

        for (int answer : new int[] {1, 2}) {
            ReactorRun run = ReactorRun.withoutCache()
                    .upTo("package", lib.object("../../machine/objects/answer.o", answer), app);
            assertThat(app.run("app")).isEqualTo(Integer.toString(answer));
            assertThat(ReactorRun.entries(run.archives(lib).get(".jar")))
                    .containsOnlyKeys(Descriptor.ENTRY, "sources/src/main/pascal/native.pas");
        }
    }

    @Test
    void aHeaderIsFollowedAtAnyDepthOfAResourceScript() {
        app.app("{$R app.rc}", RESOURCE)
                .source("app.rc", "#include \"res/extra.rc2\"\n")
                .source("res/extra.rc2", "#include <number.h>\nNUMBER RCDATA { TEXT }\n");
        assertThat(output(app.source("res/number.h", "#define TEXT \"1\"\n"))).isEqualTo("1");

        assertThat(output(app.source("res/number.h", "#define TEXT \"2\"\n"))).isEqualTo("2");
    }

    @Test
    void whatTheLastTemplateGaveGoesWithIt() {
        app.app("", "{$I version.inc}").file("src/main/pascal-templates/version.inc", "7").configuration =
                setting(Setting.SOURCE_DIRECTORIES, "src/main/pascal", "target/generated-sources");
        assertThat(output(app)).isEqualTo("7");

        assertThatThrownBy(() -> output(app.delete("src/main/pascal-templates")))
                .hasMessageContaining("version.inc");
    }

    @Test
    void theJarDoesNotDependOnTheFolderThatItIsBuiltIn() {
        List<Map<String, String>> jars = Stream.of("one", "another")
                .map(name -> {
                    TestProject copy = new TestProject(folder.resolve(name + "/app"), Packaging.PROGRAM)
                            .app("", "1")
                            .file("options.cfg", "#IFDEF UNIX\n-dX\n#ENDIF\n");
                    copy.configuration =
                            setting(Setting.COMPILER_ARGS, "-Fuvendor/units", "-Fu../shared/*", "@options.cfg");
                    return ReactorRun.entries(ReactorRun.withoutCache()
                            .upTo("package", copy)
                            .archives(copy)
                            .get(".jar"));
                })
                .toList();

        assertThat(jars.get(0)).isEqualTo(jars.get(1));
    }

    @Test
    void theSourceArchiveHoldsAllThatIsReadAndNothingElse() throws IOException {
        withEveryKindOfInput()
                .file("private.txt", "")
                .file("src/main/pascal/.app.pas.swp", "")
                .file("src/main/pascal/backup/app.pas", "");

        ReactorRun run = dist();

        assertThat(ReactorRun.entries(run.archives(app).get("-src.zip")).keySet())
                .map(name -> name.substring("app-1/".length()))
                .containsExactly(
                        "app/fixtures/expected.inc",
                        "app/nested.cfg",
                        "app/options.cfg",
                        "app/pom.xml",
                        "app/src/main/pascal-templates/theme.inc",
                        "app/src/main/pascal/app.pas",
                        "app/src/main/resources/.apprc",
                        "app/src/main/resources/backup/plan.txt",
                        "app/src/test/data/prices.txt",
                        "app/test-options.cfg",
                        "app/tests/check.pas",
                        "native/libspare.a",
                        "native/objects/answer.o");
    }

    @Test
    void aFileOutsideTheProjectStaysOutOfTheSourceArchiveWithAWarning() {
        app.file("../../private/options.cfg", "-dSECRET").configuration =
                setting(Setting.COMPILER_ARGS, "@" + folder.resolve("private/options.cfg"));

        ReactorRun run = dist();

        assertThat(ReactorRun.entries(run.archives(app).get("-src.zip")).keySet())
                .noneMatch(name -> name.contains("private"));
        assertThat(run.log.text()).contains("[WARNING] " + folder.resolve("private/options.cfg") + " is left out");
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void theKeyForARemoteCacheCoversEachInput(String input) throws IOException {
        withEveryKindOfInput();
        Digest before = key();
        assertThat(key()).isEqualTo(before);

        Files.writeString(app.path(input), "\n", StandardOpenOption.APPEND);

        assertThat(key()).isNotEqualTo(before);
    }

    @Test
    void theKeyCoversTheValueOfATemplatesProperty() throws IOException {
        Digest before = key(withEveryKindOfInput());

        app.properties.put("style.theme", "dark");

        assertThat(key()).isNotEqualTo(before);
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void theWatchSeesEachInputThatABuildRead(String input) throws IOException {
        ReactorRun run = ReactorRun.withoutCache().upTo("test", withEveryKindOfInput());
        // A build with nothing to do must know as much.
        ReactorRun again = ReactorRun.withoutCache().upTo("test", app);
        Path real = app.path(input).toRealPath();

        for (ReactorRun each : List.of(run, again)) {
            WatchedInputs watched = new WatchedInputs(each.inputs(app), app.root, app.path("target"));
            // A file that tests only open when they run is not read by the build.
            assertThat(watched.names(real) && watched.folders().contains(real.getParent()))
                    .isEqualTo(!input.startsWith("src/test/data"));
            assertThat(watched.names(app.root.toRealPath().resolve("test.log"))).isFalse();
        }
    }

    static Stream<String> inputs() {
        return Stream.of(
                "options.cfg",
                "nested.cfg",
                "test-options.cfg",
                "tests/check.pas",
                "fixtures/expected.inc",
                "src/main/pascal-templates/theme.inc",
                "src/main/resources/.apprc",
                "src/main/resources/backup/plan.txt",
                "src/test/data/prices.txt",
                "../native/objects/answer.o",
                "../native/libspare.a");
    }

    private TestProject withEveryKindOfInput() throws IOException {
        app.app(ANSWER, "Answer, {$I theme.inc}")
                .object("../native/objects/answer.o", 1)
                .file("../native/libspare.a", "!<arch>\n")
                .file("options.cfg", "@nested.cfg")
                .file("nested.cfg", "-dA")
                .file("src/main/pascal-templates/theme.inc", "'${style.theme}'")
                .file("src/main/resources/.apprc", "")
                .file("src/main/resources/backup/plan.txt", "")
                .file("../elsewhere/check.pas", "program check; begin Halt({$I ../fixtures/expected.inc}) end.")
                .file("fixtures/expected.inc", "0")
                .file("../data/prices.txt", "")
                .file("test-options.cfg", "-dB")
                .state("default-test", setting(Setting.COMPILER_ARGS, "@test-options.cfg"));
        Files.createSymbolicLink(app.path("tests"), app.path("../elsewhere"));
        Files.createSymbolicLink(Files.createDirectories(app.path("src/test")).resolve("data"), app.path("../data"));
        app.configuration =
                setting(Setting.COMPILER_ARGS, "@options.cfg").with(Setting.LIBRARY_DIRECTORIES, List.of("../native"));
        app.properties.put("style.theme", "light");
        app.testFolders.add(app.path("tests"));
        app.testProgram = Optional.of("check");
        return app;
    }

    private ReactorRun dist() {
        return ReactorRun.withoutCache()
                .run(
                        app,
                        "default-cli",
                        "dist",
                        new DistGoal(List.of("src"), List.of("zip"), new Staging(List.of()), app.path("none")));
    }

    private Digest key() {
        return key(app);
    }

    private static Digest key(TestProject project) {
        List<Digest> key = new ArrayList<>();
        ReactorRun.withoutCache()
                .run(
                        project,
                        "default-compile",
                        "build-cache-key",
                        builder -> key.add(ModuleInputs.of(builder).digest(builder.folders())));
        return key.get(0);
    }

    private String output(TestProject project) {
        new ReactorRun(Optional.of(folder.resolve("cache"))).upTo("compile", project);
        return project.run("app");
    }
}

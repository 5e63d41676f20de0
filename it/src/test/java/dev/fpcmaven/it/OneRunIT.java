package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What belongs to one Maven run is shared by all of it, and by nothing after it. */
class OneRunIT {
    @TempDir
    Path temporary;

    @Test
    void eachBuildInALongLivedJvmHasItsOwnEnvironment() {
        Project project =
                Project.in(temporary).pom("fpc-program").write().program("stamp", "", "'built by ', {$I %BUILD_TAG%}");
        project.mvn("compile", "fpc:info");
        Path home = project.maven().home();
        ProcessBuilder jvm = Command.builder(
                project.directory(),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "-cp",
                home.resolve("lib") + "/*" + File.pathSeparator + home.resolve("boot") + "/*",
                Path.of("src/test/resources/LongLivedMaven.java").toAbsolutePath(),
                Maven.REPOSITORY,
                project.cache(),
                Maven.SETTINGS);
        jvm.environment().put("FULL_NAME", "Zoë");

        assertThat(Command.run(jvm, "BUILD_TAG=one\nBUILD_TAG=two\nBUILD_TAG=one\n")
                        .success())
                .containsSubsequence("built by one", "built by two", "built by one", "Threads left: []");
    }

    @Test
    void aModuleThatGivesThePluginDependenciesSharesTheRun() {
        Project root = Project.in(temporary);
        root.module("lib").pom("fpc-library").write().unit("words", "", "'hello'");
        Project app = root.module("app")
                .pom("fpc-program")
                .dependsOn("lib")
                .configure("<defines><define>BY:='${plugin.artifactId}'</define></defines>")
                .write()
                .program("app", "words", "wordsValue, ' from ', BY")
                .replace(
                        "pom.xml",
                        "<executions>",
                        "<dependencies><dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.0</version></dependency></dependencies><executions>");
        root.pom("pom").modules("lib", "app").write();

        assertThat(root.mvn("compile", "fpc:run", "-Dfpc.cache=false"))
                .containsOnlyOnce("Compiling 1 unit")
                .contains("hello from fpc-maven-plugin");

        app.file("src/test/pascal/broken.pas", "unit broken; nonsense");
        root.mvnFails("test");
        assertThat(app.binary("app")).as("this run has found it up to date").exists();
    }

    @Test
    void aNamedGoalWaitsForAPhaseThatIsBuildingItsLibrary() throws Exception {
        Project root = twoProgramsOnOneLibrary();
        // Only the named goal builds the second module.
        root.module("second")
                .replace(
                        "pom.xml",
                        "<executions>",
                        "<executions><execution><id>default-compile</id><phase>none</phase></execution>");
        PausingCompiler compiler = new PausingCompiler(temporary.resolve("compiler"));
        compiler.pause(PausingCompiler.Pause.beforeCompiling("words.pas"));

        try (Background maven = new Background(
                root.command("-T2", "compile", "fpc:stage", "-Dfpc.threads=2", compiler.option()),
                temporary.resolve("log"))) {
            maven.await(
                    "both to be under way",
                    () -> compiler.isPaused()
                            && maven.output().contains("(default-cli) @ second")
                            && maven.output().contains("0 of 1 compiled"));
            compiler.resume();

            assertThat(maven.success()).containsOnlyOnce("Compiling 1 unit of " + root.groupId());
        }
    }

    @Test
    void aDependencyIsToldTheSameTimeForMainCodeAndForTests() {
        Project app = Project.in(temporary);
        app.beside("stamped")
                .pom("fpc-library")
                .write()
                .unit("stamp", "", "{$I %TIME%}")
                .unit("other", "", "'other'")
                .mvn("install");
        app.pom("fpc-library")
                .dependsOn("stamped")
                .write()
                .unit("core", "stamp", "stampValue")
                .file("src/test/pascal/coretest.pas", """
  unit coretest; interface uses fpcunit, testregistry, core, other, stamp;
  type TCoreTest = class(TTestCase) published procedure Agrees; end;
  implementation procedure TCoreTest.Agrees; begin AssertEquals(stampValue, coreValue) end;
  initialization RegisterTest(TCoreTest) end.""");
        Path slow = temporary.resolve("slow-fpc");
        Folders.script(slow, "case \"$*\" in *-Ur*) sleep 1 ;; esac\nexec fpc \"$@\"\n");

        assertThat(app.mvn("test", "-Dfpc.executable=" + slow)).contains("Tests run: 1, Failures: 0, Errors: 0");
    }

    private Project twoProgramsOnOneLibrary() {
        Project root = Project.in(temporary);
        root.beside("library")
                .pom("fpc-library")
                .write()
                .unit("words", "", "'hello'")
                .mvn("install", "-Dfpc.cache=false");
        for (String name : List.of("first", "second")) {
            root.module(name).pom("fpc-program").dependsOn("library").write().program(name, "words", "wordsValue");
        }
        return root.pom("pom").modules("first", "second").write();
    }
}

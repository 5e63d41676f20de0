package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The tests of one module among several. */
@Execution(ExecutionMode.SAME_THREAD) // Maven runs again in the shared folder.
class ReactorTestsIT {
    @TempDir
    static Path shared;

    private static Project root;
    private static Project app;
    private static String log;
    private static String said;
    private static Set<String> packaged;

    @BeforeAll
    static void build() {
        root = Project.copyOf("tests-in-a-reactor", shared);
        app = root.module("app");
        log = root.mvn("package");
        // Noted now, because the tests in which a build fails take the program away.
        said = app.run("app");
        packaged =
                Folders.zip(app.path("target/app-1.0-" + Project.HOST + ".zip")).keySet();
    }

    @Test
    void testsGetTheirDependenciesResourcesAndEnvironment() {
        assertThat(log).contains("Tests run: 6, Failures: 0, Errors: 0, Skipped: 0\n");
    }

    @Test
    void testDefinesDoNotReachTheProgram() {
        assertThat(said).isEqualTo("shipping");
    }

    @Test
    void nothingOfTheTestsIsPackaged() {
        assertThat(packaged).singleElement().asString().endsWith("app");
    }

    @Test
    void aModuleWithoutTestsGetsNoTestBuild() {
        assertThat(root.path("fakes/target/fpc/test")).doesNotExist();
    }

    @Test
    void aFilterFailsOnlyIfNoModuleHasItsTest() {
        assertThat(root.mvnFails("test", "-Dtest=TNowhere", "-T2")).contains("No tests matching pattern \"TNowhere\"");
    }

    @Test
    void aFilterRunsItsTestWithoutCompilingAgain() {
        assertThat(root.mvn("test", "-Dtest=TAdded", "-pl", "app", "-am"))
                .contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0\n")
                .doesNotContain("Compiling", "Linking");
    }

    @Test
    void oneTestPassesUnderADebugger() {
        assertThat(root.mvn("test", "-Dtest=TAdded", "-pl", "app", "-am", "-Dfpc.debugger=gdb -batch -ex run"))
                .contains("exited normally", "Tests run: 1, Failures: 0, Errors: 0, Skipped: 0\n");
    }

    @Test
    void allModulesAreDescribedToEditorsInOneFile() {
        root.mvn("fpc:info", "-Dfpc.json=modules.json", "-Dfpc.vscode");

        assertThat(root.path("modules.json"))
                .content()
                .contains(":app:", ":fakes:", app.path("src/test/pascal").toString());
        assertThat(root.path(".fpc-ide/project.code-workspace")).content().contains("Tests of app");
    }
}

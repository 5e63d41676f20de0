package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestGoalIT {
    @TempDir
    Path temporary;

    @Test
    void skipTestsDoesNotRunThem() {
        assertThat(Project.copyOf("failing-tests", temporary).mvn("test", "-DskipTests"))
                .contains("Tests are skipped")
                .doesNotContain("Tests run");
    }

    @Test
    void skipTestsStillCompilesThem() {
        assertThat(withBrokenTests().mvnFails("test", "-DskipTests")).contains("CartTests.pas:[3,", "Nonsense");
    }

    @Test
    void mavenTestSkipDoesNotCompileThem() {
        assertThat(withBrokenTests().mvn("test", "-Dmaven.test.skip")).contains("Tests are skipped");
    }

    @Test
    void aFilterThatMatchesNothingFailsTheBuild() {
        assertThat(Project.copyOf("leak-and-low-coverage", temporary).mvnFails("test", "-Dtest=TCart#Nothing"))
                .contains("No tests matching pattern \"TCart#Nothing\"");
    }

    @Test
    void aLeakFailsTheBuild() {
        Project project = Project.copyOf("leak-and-low-coverage", temporary);

        assertThat(project.mvnFails("test", "-Dfpc.leaks"))
                .contains("allocated at " + project.path("src/test/pascal/CartTests.pas") + ":20");
    }

    @Test
    void tooLittleCoverageFailsTheBuild() {
        Project project = Project.copyOf("leak-and-low-coverage", temporary);

        assertThat(project.mvnFails("test", "-Dfpc.coverage", "-Dfpc.coverage.minimum=80"))
                .contains(
                        "Tests run: 1, Failures: 0", "Line coverage is 60.0% (3 of 5 lines), below the minimum of 80%");
        assertThat(project.path("target/coverage/coverage.xml")).exists();
    }

    @Test
    void theSuitesOfFclJsonAndFclJsRunUnedited() {
        Project project =
                Project.in(temporary).pom("pom").modules("fcl-json", "fcl-js").write();
        // The units that fcl-json's own runner uses.
        withTests(project, "fcl-json").configure("""
                <testUnits>
                  <unit>testjsondata</unit><unit>testjsonparser</unit><unit>testjsonrtti</unit><unit>testjsonreader</unit>
                </testUnits>
                """).write();
        withTests(project, "fcl-js").dependsOn("fcl-json").write();

        assertThat(project.mvn("test", "-DforkCount=2"))
                .contains(
                        "Tests run: 404, Failures: 0, Errors: 0, Skipped: 0\n",
                        "Tests run: 416, Failures: 0, Errors: 0, Skipped: 0\n");
    }

    private static Pom withTests(Project project, String name) {
        Path sources = FclWorkload.part(name).sources();
        Folders.copy(sources, project.path(name + "/src/main/pascal"));
        Folders.copy(sources.resolveSibling("tests"), project.path(name + "/src/test/pascal"));
        return project.module(name).pom("fpc-library");
    }

    private Project withBrokenTests() {
        return Project.copyOf("failing-tests", temporary).file("src/test/pascal/CartTests.pas", """
                unit CartTests; interface uses fpcunit, testregistry;
                type TCart = class(TTestCase) published procedure Broken; end; implementation
                procedure TCart.Broken; begin Nonsense end;
                initialization RegisterTest(TCart) end.""");
    }
}

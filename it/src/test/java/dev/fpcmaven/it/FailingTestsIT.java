package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.nio.file.Path;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a build does when tests fail. */
class FailingTestsIT {
    @TempDir
    static Path shared;

    private static final String SUREFIRE = "3.5.4";
    private static final String REPORT = "target/surefire-reports/TEST-CartTests.TCart.xml";

    private static Project failed;
    private static String log;

    @TempDir
    Path temporary;

    @BeforeAll
    static void installWithLessMemoryThanATestPrints() {
        failed = Project.copyOf("failing-tests", shared);
        ProcessBuilder install = failed.command("install");
        install.environment().merge("MAVEN_OPTS", " -Xmx80m", String::concat);
        log = Command.run(install, "").failure();
    }

    @Test
    void everyTestIsCountedTheLoudOneAsPassed() {
        assertThat(log)
                .contains(
                        "[ERROR] Tests run: 5, Failures: 1, Errors: 1, Skipped: 1\n", "TCart.TestRaises", "no wheels");
    }

    @Test
    void aFailureIsShownWithItsMessageAndLine() {
        assertThat(log)
                .contains(
                        "TCart.TestFails: expected: <empty> but was: <full>",
                        "at " + failed.path("src/test/pascal/CartTests.pas") + ":39");
    }

    @Test
    void nothingIsPackagedOrInstalled() {
        assertThat(log).contains("There are test failures");
        assertThat(failed.path("target/failing-tests-1.0.jar")).doesNotExist();
        assertThat(failed.installed()).doesNotExist();
    }

    @Test
    void theReportFollowsSurefiresSchema() {
        assertFollowsSchema(failed.path(REPORT));
    }

    @Test
    void aTestThatHangsIsStoppedAndReportedAsAnError() {
        Project project = Project.copyOf("hanging-test", temporary);

        assertThat(project.mvnFails("test"))
                .contains("[ERROR] Tests run: 1, Failures: 0, Errors: 1, Skipped: 0\n", "TCart.TestHangs: Timeout");
        assertFollowsSchema(project.path(REPORT));
    }

    @Test
    void ignoredFailuresStillGiveAJarWithoutTheTests() {
        Project project = Project.copyOf("failing-tests", temporary);

        assertThat(project.mvn(
                        "package", "-Dtest=TCart*#TestAdd+TestFails", "-Dmaven.test.failure.ignore", "-DforkCount=1C"))
                .contains("Tests run: 2, Failures: 1,", "There are test failures");
        assertThat(Folders.zip(project.path("target/failing-tests-1.0.jar")).keySet())
                .noneMatch(name -> name.contains("CartTests"));
    }

    @Test
    void reportsOfDeletedTestsAreRemoved() {
        Project project = failed.beside("without-tests");
        Folders.copy(failed.directory(), project.directory());
        assertThat(project.path(REPORT)).exists();
        Folders.delete(project.path("src/test"));

        assertThat(project.mvn("test")).contains("No tests to run");
        assertThat(project.path("target/surefire-reports")).isEmptyDirectory();
    }

    private static void assertFollowsSchema(Path report) {
        Path schema = Maven.unpacked("org.apache.maven.surefire:surefire:" + SUREFIRE + ":zip:source-release")
                .resolve("surefire-" + SUREFIRE
                        + "/maven-surefire-plugin/src/site/resources/xsd/surefire-test-report.xsd");
        assertThatNoException()
                .isThrownBy(() -> SchemaFactory.newDefaultInstance()
                        .newSchema(schema.toFile())
                        .newValidator()
                        .validate(new StreamSource(report.toFile())));
    }
}

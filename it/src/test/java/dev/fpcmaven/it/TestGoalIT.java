package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.SAXException;

class TestGoalIT {
    private static final String SUREFIRE = "3.5.4";

    @TempDir
    Path temporary;

    @Test
    void failingTestsStopTheBuildAndTheirReportsAreSurefires() throws IOException, SAXException {
        Project project = Project.in(temporary).pom("fpc-library").write().unit("cart", "", "'full'");
        project.file(
                "src/test/pascal/CartTests.pas",
                suite(
                        "Cart",
                        ", cart",
                        "TestAdd: AssertEquals('full', cartValue); Write('<out>'#0#255); Write(StdErr, ']]>')",
                        "TestLoud: repeat Write(StringOfChar('&', 1000000)); Tag := Tag + 1 until Tag = 100",
                        "TestFails: Write('why'); AssertEquals('empty', cartValue)",
                        "TestHangs: Sleep(100000)",
                        "TestIgnored: Ignore('later')"));
        ProcessBuilder install = project.command("install", "-Dfpc.testTimeout=5");
        install.environment().merge("MAVEN_OPTS", " -Xmx80m", String::concat);

        assertThat(Command.run(install, "").failure())
                .contains(
                        "[ERROR] Tests run: 5, Failures: 1, Errors: 1, Skipped: 1\n",
                        "TCart.TestFails: expected: <empty> but was: <full>",
                        "TCart.TestHangs: Timeout",
                        "at " + project.path("src/test/pascal/CartTests.pas") + ":5",
                        "There are test failures");
        assertThat(project.path("target/project-1.0.jar")).doesNotExist();
        assertThat(project.installed()).doesNotExist();
        surefireSchema()
                .newValidator()
                .validate(new StreamSource(project.path("target/surefire-reports/TEST-CartTests.TCart.xml")
                        .toFile()));

        assertThat(project.mvn(
                        "package", "-Dtest=TCart*#TestAdd+TestFails", "-Dmaven.test.failure.ignore", "-DforkCount=1C"))
                .contains("Tests run: 2, Failures: 1,", "There are test failures");
        assertThat(Folders.zip(project.path("target/project-1.0.jar")).keySet())
                .noneMatch(name -> name.contains("CartTests"));

        Folders.delete(project.path("src/test"));
        assertThat(project.mvn("test")).contains("No tests to run");
        assertThat(project.path("target/surefire-reports")).isEmptyDirectory();
    }

    @Test
    void testsCanBeSkippedWithOrWithoutCompilingThem() {
        Project project = Project.in(temporary).pom("fpc-library").write().unit("cart", "", "'full'");
        project.file("src/test/pascal/CartTests.pas", suite("Cart", "", "Fails: Fail('ran')"));
        assertThat(project.mvn("test", "-DskipTests"))
                .contains("Tests are skipped")
                .doesNotContain("Tests run");

        project.file("src/test/pascal/CartTests.pas", suite("Cart", "", "Broken: Nonsense"));
        assertThat(project.mvnFails("test", "-DskipTests")).contains("CartTests.pas:[3,", "Nonsense");
        assertThat(project.mvn("test", "-Dmaven.test.skip")).contains("Tests are skipped");
    }

    @Test
    void testsInAReactorGetTheirDependenciesResourcesAndEnvironment() {
        Project project =
                Project.in(temporary).pom("pom").modules("fakes", "app").write();
        project.module("fakes").pom("fpc-library").write().unit("fake", "", "'fake'");
        Project app = project.module("app")
                .pom("fpc-program")
                .dependency("fakes", "1.0", "<scope>test</scope>")
                .configure("""
                        <testDefines><define>TESTING</define></testDefines>
                        <workingDirectory>target/sandbox</workingDirectory>
                        <environmentVariables><SHOP>a "b" $c</SHOP><EMPTY/></environmentVariables>
                        """)
                .plugin("""
                        <plugin>
                          <groupId>org.codehaus.mojo</groupId><artifactId>build-helper-maven-plugin</artifactId><version>3.6.0</version>
                          <executions><execution>
                            <goals><goal>add-test-source</goal></goals>
                            <configuration><sources><source>more</source></sources></configuration>
                          </execution></executions>
                        </plugin>
                        """)
                .write()
                .unit("mode", "", "{$ifdef TESTING} 'testing' {$else} 'shipping' {$endif}")
                .program("app", "mode", "modeValue")
                .file("src/test/resources/data/prices.txt", "3")
                .file("more/AddedTests.pas", suite("Added", "", "Runs:"))
                .file(
                        "src/test/pascal/AppTests.pas",
                        suite(
                                "App",
                                ", fake, mode",
                                "Dependency: AssertEquals('fake', fakeValue)",
                                "Define: AssertEquals('testing', modeValue)",
                                "Folder: AssertEquals('sandbox', ExtractFileName(GetCurrentDir))",
                                "Environment: AssertEquals('a \"b\" $c', GetEnvironmentVariable('SHOP'))",
                                "Resource: AssertTrue(FileExists(ExtractFilePath(ParamStr(0)) + 'data/prices.txt'))"));

        assertThat(project.mvn("package")).contains("Tests run: 6, Failures: 0, Errors: 0, Skipped: 0\n");
        assertThat(app.run("app")).isEqualTo("shipping");
        assertThat(Folders.zip(app.path("target/app-1.0-" + Project.HOST + ".zip"))
                        .keySet())
                .singleElement()
                .asString()
                .endsWith("app");
        assertThat(project.path("fakes/target/fpc/test")).doesNotExist();

        assertThat(project.mvnFails("test", "-Dtest=TAdded"))
                .contains("on project fakes: No tests matching pattern \"TAdded\"");
        assertThat(project.mvn("test", "-Dtest=TAdded", "-Dsurefire.failIfNoSpecifiedTests=false"))
                .contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0\n")
                .doesNotContain("Compiling", "Linking");
    }

    @Test
    void aFilterThatMatchesNothingALeakAndTooLittleCoverageEachFailTheBuild() {
        Project project = Project.in(temporary)
                .pom("fpc-library")
                .write()
                .unit("used", "", "'x'")
                .unit("unused", "", "'y'");
        project.file(
                "src/test/pascal/CartTests.pas",
                suite(
                        "Cart",
                        ", used",
                        "Leaks: AssertTrue(FileExists('pom.xml')); AssertEquals('x', usedValue); TObject.Create"));

        assertThat(project.mvnFails("test", "-Dtest=TCart#Nothing"))
                .contains("No tests matching pattern \"TCart#Nothing\"");
        assertThat(project.mvnFails("test", "-Dfpc.leaks"))
                .contains("allocated at " + project.path("src/test/pascal/CartTests.pas") + ":3");
        assertThat(project.mvnFails("test", "-Dfpc.coverage", "-Dfpc.coverage.minimum=80"))
                .contains(
                        "Tests run: 1, Failures: 0", "Line coverage is 50.0% (1 of 2 lines), below the minimum of 80%");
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

    /** The unit {@code <name>Tests}. Each test is written as {@code Name: statements}, and the first is on line 3. */
    private static String suite(String name, String moreUnits, String... tests) {
        StringBuilder headings = new StringBuilder();
        StringBuilder bodies = new StringBuilder();
        for (String test : tests) {
            String[] parts = test.split(":", 2);
            headings.append("procedure " + parts[0] + "; ");
            bodies.append("procedure T" + name + "." + parts[0] + "; begin " + parts[1] + " end;\n");
        }
        return """
                unit %1$sTests; interface uses fpcunit, testregistry, SysUtils%2$s;
                type T%1$s = class(TTestCase) private Tag: Integer; published %3$s end; implementation
                %4$sinitialization RegisterTest(T%1$s) end.
                """.formatted(name, moreUnits, headings, bodies);
    }

    private static Schema surefireSchema() throws SAXException {
        Path sources = Maven.unpacked("org.apache.maven.surefire:surefire:" + SUREFIRE + ":zip:source-release");
        return SchemaFactory.newDefaultInstance()
                .newSchema(sources.resolve("surefire-" + SUREFIRE
                                + "/maven-surefire-plugin/src/site/resources/xsd/surefire-test-report.xsd")
                        .toFile());
    }
}

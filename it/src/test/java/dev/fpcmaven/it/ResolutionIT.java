package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Maven's own rules for dependencies, with Pascal in the jars. */
class ResolutionIT {
    @TempDir
    static Path shared;

    private static Project publisher;

    @TempDir
    Path temporary;

    @BeforeAll
    static void installLibraries() {
        publisher = Project.in(shared);
        publisher.module("base1").pom("fpc-library").artifactId("base").write().source("Base.pas", base("1.0", ""));
        publisher
                .module("base2")
                .pom("fpc-library")
                .artifactId("base")
                .version("2.0")
                .write()
                .source("Base.pas", base("2.0", "Added = 1;"));
        publisher.module("extra").pom("fpc-library").write().unit("Extra", "", "'extra'");
        publisher.module("rival").pom("fpc-library").write().unit("BASE", "", "'rival'");
        publisher
                .module("mid")
                .pom("fpc-library")
                .dependsOn("base")
                .dependency("extra", "1.0", "<optional>true</optional>")
                .dependency("org.jspecify", "jspecify", "1.0.0", "")
                .configure("<mode>delphi</mode><defines><define>MINE</define></defines>")
                .write()
                .unit(
                        "Mid",
                        "Base",
                        "{$IF defined(MINE) and defined(FPC_DELPHI) and not defined(THEIRS)} 'mid on ' + Version {$ENDIF}")
                .unit("MidExtra", "Extra", "'mid with ' + ExtraValue");
        publisher
                .module("bom")
                .pom("pom")
                .xml(
                        "<dependencyManagement><dependencies><dependency><groupId>" + publisher.groupId()
                                + "</groupId><artifactId>base</artifactId><version>2.0</version></dependency></dependencies></dependencyManagement>")
                .write();
        publisher
                .pom("pom")
                .modules("base1", "base2", "extra", "rival", "mid", "bom")
                .write()
                .mvn("install");
    }

    @Test
    void aTransitiveDependencyIsCompiledOncePerMachineWithItsOwnSettings() {
        Project first = consumer("first")
                .pom("fpc-program")
                .dependsOn("mid")
                .configure("<defines><define>THEIRS</define></defines>")
                .write()
                .program("app", "Mid", "MidValue");
        assertThat(first.mvn("compile")).contains("Compiling 1 unit of " + publisher.groupId() + ":mid:1.0");
        assertThat(first.run("app")).isEqualTo("mid on 1.0");

        Project second =
                consumer("second").pom("fpc-program").dependsOn("mid").write().program("app", "Mid", "MidValue, '!'");
        assertThat(second.mvn("-o", "compile")).doesNotContain("Compiling");
        assertThat(second.run("app")).isEqualTo("mid on 1.0!");

        second.program("app", "MidExtra", "MidExtraValue");
        assertThat(second.mvnFails("compile"))
                .contains("Unit MidExtra of " + publisher.groupId() + ":mid:1.0 needs the unit Extra", "optional");
        second.pom("fpc-program")
                .dependsOn("mid")
                .dependency("extra", "1.0", "<scope>provided</scope>")
                .write()
                .mvn("compile");
        assertThat(second.run("app")).isEqualTo("mid with extra");
    }

    @Test
    void aLibraryIsBuiltAgainstTheVersionThatMavenChose() {
        Project project = consumer("reactor");
        String bom = "<dependencyManagement><dependencies><dependency><groupId>" + project.groupId()
                + "</groupId><artifactId>bom</artifactId><version>1.0</version><type>pom</type><scope>import</scope></dependency></dependencies></dependencyManagement>";
        project.module("before")
                .pom("fpc-program")
                .dependency("base", "2.0", "")
                .dependsOn("mid")
                .write();
        project.module("after")
                .pom("fpc-program")
                .dependsOn("mid")
                .dependency("base", "2.0", "")
                .write();
        project.module("range")
                .pom("fpc-program")
                .dependsOn("mid")
                .dependency("base", "[1.5,)", "")
                .write();
        project.module("managed").pom("fpc-program").dependsOn("mid").xml(bom).write();
        project.module("sibling")
                .pom("fpc-library")
                .dependsOn("base")
                .write()
                .unit("Mid", "Base", "'mid on ' + Version");
        project.module("near")
                .pom("fpc-program")
                .dependsOn("sibling")
                .dependency("base", "2.0", "")
                .write();
        List<String> programs = List.of("before", "after", "range", "managed", "near");
        programs.forEach(name -> project.module(name).program("app", "Mid, Base", "MidValue, Added"));

        String log = project.pom("pom")
                .modules("before", "after", "range", "managed", "sibling", "near")
                .write()
                .mvn("compile", "-T2");

        assertThat(programs)
                .allSatisfy(name -> assertThat(project.module(name).run("app")).isEqualTo("mid on 2.01"));
        assertThat(log)
                .doesNotContainIgnoringCase("checksum changed")
                .containsOnlyOnce("Compiling 1 unit of " + project.groupId() + ":mid");
    }

    @Test
    void twoUnitsOfOneNameAreAnErrorUntilOneIsExcluded() {
        String group = publisher.groupId();
        Project project = consumer("clash")
                .pom("fpc-program")
                .dependsOn("mid", "rival")
                .write()
                .program("app", "Base", "BASEValue");

        assertThat(project.mvnFails("compile"))
                .containsIgnoringCase("Unit Base is in two dependencies")
                .contains(group + ":base:1.0 (through " + group + ":mid:1.0)", group + ":rival:1.0");

        project.pom("fpc-program")
                .dependency(
                        "mid",
                        "1.0",
                        "<exclusions><exclusion><groupId>" + group
                                + "</groupId><artifactId>base</artifactId></exclusion></exclusions>")
                .write()
                .source("Base.pas", base("own", ""));
        project.program("app", "Base", "Version").mvn("compile");
        assertThat(project.run("app")).isEqualTo("own");
    }

    @Test
    void aTestScopedUnitIsInvisibleToMainCode() {
        Project project = consumer("scoped")
                .pom("fpc-program")
                .dependency("extra", "1.0", "<scope>test</scope>")
                .write()
                .program("app", "Extra", "ExtraValue");

        assertThat(project.mvnFails("test"))
                .contains("Can't find unit Extra", "of the test scope", publisher.groupId() + ":extra");
    }

    @Test
    void stockToolsSeeTheDependencies() {
        Project project = consumer("tools").pom("fpc-program").dependsOn("mid").write();

        String log = project.mvn(
                Maven.DEPENDENCY_PLUGIN + ":tree",
                "org.cyclonedx:cyclonedx-maven-plugin:2.9.1:makeBom",
                "-DprojectType=application");

        assertThat(log)
                .contains(
                        "\\- " + publisher.groupId() + ":mid:jar:1.0:compile",
                        "+- " + publisher.groupId() + ":base:jar:1.0:compile");
        assertThat(project.path("target/bom.json"))
                .content()
                .contains("pkg:maven/" + publisher.groupId() + "/base@1.0");
    }

    @Test
    void releaseBuildsInDifferentFoldersGiveTheSameBytes() {
        List<Project> builds = Stream.of("here", "somewhere/else entirely")
                .map(name -> {
                    Project project = consumer(name);
                    project.module("lib")
                            .pom("fpc-library")
                            .dependsOn("mid")
                            .configure("<distribution>both</distribution>")
                            .write()
                            .source(
                                    "Stamp.pas",
                                    "{$D+} unit Stamp; interface function Made: string; implementation function Made: string; begin Made := {$I %DATE%} + {$I %TIME%} end; end.");
                    project.module("app")
                            .pom("fpc-program")
                            .dependsOn("lib")
                            .write()
                            .program("app", "Stamp, Mid", "Made");
                    return project.pom("pom")
                            .artifactId("all")
                            .modules("lib", "app")
                            .write();
                })
                .toList();

        builds.get(0).mvn("package", "-Dfpc.cache=false");
        ProcessBuilder abroad = builds.get(1).command("package", "-Dfpc.cache=false");
        abroad.environment().put("TZ", "Asia/Tokyo");
        Command.run(abroad, "").success();

        String version = FclWorkload.SOURCES.getFileName().toString();
        assertThat(List.of(
                        "lib/target/lib-1.0.jar",
                        "lib/target/lib-1.0-" + Project.HOST + "-fpc" + version + ".zip",
                        "app/target/app-1.0.jar",
                        "app/target/app-1.0-" + Project.HOST + ".zip"))
                .allSatisfy(file -> assertThat(builds.get(1).path(file))
                        .hasSameBinaryContentAs(builds.get(0).path(file)));
        assertThat(builds.get(1).module("app").run("app")).isEqualTo("2026/01/0100:00:00");
    }

    private Project consumer(String name) {
        return new Project(temporary.resolve(name), publisher.groupId(), temporary.resolve("cache"), Maven.current());
    }

    private static String base(String version, String more) {
        return "unit Base; interface const Version = '" + version + "'; " + more + " implementation end.";
    }
}

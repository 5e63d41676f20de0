package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files and properties that only the POM says are inputs. */
class InputsIT {
    @TempDir
    Path temporary;

    private Project project;

    @BeforeEach
    void create() {
        project = Project.copyOf("inputs-outside-src", temporary);
    }

    @Test
    void theSourceArchiveBuildsTheSameZip() {
        project.mvn("package", "fpc:dist");
        Command.run(temporary, "unzip", project.path("target/inputs-outside-src-1.0-src.zip"))
                .success();
        Project unpacked = project.beside("inputs-outside-src-1.0");

        assertThat(unpacked.mvn("package")).contains("Tests run: 1, Failures: 0");

        String zip = "target/inputs-outside-src-1.0-" + Project.HOST + ".zip";
        assertThat(unpacked.path(zip)).hasSameBinaryContentAs(project.path(zip));
    }

    @Test
    void theBuildCacheExtensionMissesAfterAChangeToAnyOfThem() throws Exception {
        Files.move(project.path("tests"), temporary.resolve("linked"));
        Files.createSymbolicLink(project.path("tests"), temporary.resolve("linked"));
        Project cached = project.with(Maven.version("3.9.16")).file(".mvn/extensions.xml", """
<extensions><extension><groupId>org.apache.maven.extensions</groupId>
<artifactId>maven-build-cache-extension</artifactId><version>1.3.0</version></extension></extensions>""");
        String[] build = {"package", "-Dmaven.build.cache.location=" + temporary.resolve("build-cache")};
        cached.mvn(build);
        assertThat(cached.mvn(build)).contains("Found cached build");

        cached.replace("pom.xml", "light", "dark").mvn(build);
        assertThat(cached.run("app")).isEqualTo("hello dark 1");

        cached.replace("texts.properties", "hello", "bye").mvn(build);
        assertThat(cached.run("app")).isEqualTo("bye dark 1");

        assertThat(cached.replace("tests/SumsTests.pas", "(2,", "(3,").mvnFails(build))
                .contains("expected: <3>");
    }

    @Test
    void aWatchSeesEachOfThem() throws Exception {
        try (Background watch =
                new Background(project.command("fpc:watch", "-Dfpc.watch.tests"), temporary.resolve("log"))) {
            WatchIT.after(watch, "Built in", () -> {});

            WatchIT.after(watch, "(?s)options changed.*Built in", () -> project.replace("options.cfg", "1", "2"));
            WatchIT.after(
                    watch, "(?s)look.inc changed.*Built in", () -> project.replace("texts.properties", "hello", "bye"));
            assertThat(project.run("app")).isEqualTo("bye light 2");

            WatchIT.after(
                    watch,
                    "(?s)expected: <3>.*The build failed",
                    () -> project.replace("tests/SumsTests.pas", "(2,", "(3,"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"src/main/resources/data", "src/main/pascal/more", "tests", "native"})
    void aFolderThatCannotBeReadIsAnError(String folder) {
        project.file(folder + "/file.txt", "").replace("options.cfg", "-dSIZE", "-Flnative\n-dSIZE");
        Command.run(project.directory(), "chmod", "000", folder).success();
        ProcessBuilder maven = project.command("package");
        if (Files.isReadable(project.path(folder))) {
            // The tests are running as root, which must give up its right to read anything.
            maven.command().addAll(0, List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search"));
        }

        String log = Command.run(maven, "").failure();

        Command.run(project.directory(), "chmod", "755", folder).success();
        assertThat(log).contains("Permission denied: " + project.path(folder));
    }
}

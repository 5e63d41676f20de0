package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One whole run of {@code scripts/quickstart}, from a copy of the checkout and with an empty local repository. */
class QuickstartIT {
    @TempDir
    static Path temporary;

    private static Path checkout;
    private static Path project;
    private static String output;

    @BeforeAll
    static void run() {
        checkout = temporary.resolve("a clone");
        Command.run(
                        Path.of(".."),
                        "tar",
                        "cf",
                        temporary.resolve("files.tar"),
                        "--exclude=target",
                        "--exclude=.git",
                        ".")
                .success();
        Command.run(temporary, "mkdir", checkout).success();
        Command.run(checkout, "tar", "xf", temporary.resolve("files.tar")).success();
        Folders.script(
                temporary.resolve("bin/mvn"),
                "exec '%s' -gs '%s' \"$@\"".formatted(Maven.current().home().resolve("bin/mvn"), Maven.SETTINGS));

        // The hardest place: inside the checkout, beside a POM with modules, under a name that is no artifactId.
        project = checkout.resolve("my first (1.0)");
        ProcessBuilder quickstart = Maven.current()
                .command(checkout, List.of())
                .command("scripts/quickstart", project.getFileName().toString());
        quickstart.environment().put("PATH", temporary.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        quickstart
                .environment()
                .merge(
                        "MAVEN_OPTS",
                        " -Dmaven.repo.local=%s -Dfpc.cacheDirectory=%s"
                                .formatted(temporary.resolve("repository"), temporary.resolve("cache")),
                        String::concat);
        output = Command.run(quickstart, "").success();
    }

    @Test
    void runsTheProgram() {
        assertThat(output).contains("Running target/bin/" + Project.HOST + "/my-first-1-0\nHello, world!\n");
    }

    @Test
    void runsTheProjectsTests() {
        assertThat(output).contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0\n");
    }

    @Test
    void installsThePluginAndTheArchetypeOfTheCheckout() {
        assertThat(List.of("fpc-maven-plugin", "fpc-archetype")).allSatisfy(module -> {
            String jar = module + "-" + Maven.VERSION + ".jar";
            assertThat(temporary.resolve(Path.of("repository/dev/fpcmaven", module, Maven.VERSION, jar)))
                    .hasSameBinaryContentAs(checkout.resolve(Path.of(module, "target", jar)));
        });
    }

    @Test
    void namesTheProjectAfterItsFolder() {
        assertThat(project.resolve("pom.xml")).content().contains("<artifactId>my-first-1-0</artifactId>");
    }

    @Test
    void keepsTheProjectApartFromTheCheckoutsOwnBuild() {
        assertThat(checkout.resolve("pom.xml")).hasSameBinaryContentAs(Path.of("../pom.xml"));
        assertThat(project.resolve("pom.xml")).content().doesNotContain("<parent>");
        assertThat(project.resolve(".mvn"))
                .as("ends Maven's search for the checkout's .mvn")
                .isDirectory();
    }
}

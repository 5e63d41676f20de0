package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A compiler by its coordinates, through a real Nexus. */
class PinnedCompilerIT {
    private static final String COMPILER = FclWorkload.SOURCES.getFileName().toString();

    @TempDir
    Path temporary;

    @Test
    void aDeployedCompilerBuildsTestsAndCrossBuildsOnAMachineThatHasNone() throws IOException, InterruptedException {
        TeamNexus nexus = TeamNexus.get();
        String repositories = nexus.repositories();
        String settings = TeamNexus.settingsWith(Nexus.PASSWORD);
        Project publisher = Project.in(temporary).file("README", "No POM is needed.");
        String compiler = publisher.groupId() + ":fpc:" + COMPILER;
        String[] publish = {
            "fpc:publish-compiler",
            "-Dfpc.compiler=" + compiler,
            "-DaltDeploymentRepository=nexus::" + nexus.releasesUrl(),
            settings
        };
        publisher.mvn(publish);
        assertThat(publisher.mvn(publish)).contains("is already in " + nexus.releasesUrl());
        assertThat(nexus.server().files("releases", publisher.groupId().replace('.', '/')))
                .anyMatch(file -> file.contains("/fpc-" + COMPILER + "-" + Project.HOST + ".zip "));
        assertThat(Command.run(
                                temporary,
                                "unzip",
                                "-Z1",
                                publisher
                                        .installed()
                                        .resolve("fpc/" + COMPILER + "/fpc-" + COMPILER + "-" + Project.HOST + ".zip"))
                        .success()
                        .lines())
                .contains("bin/fpcres", "source/rtl/linux/system.pp", "licenses/common-licenses/GPL-2");

        BareMachine bare = new BareMachine(Maven.WORK.resolve("bare/" + publisher.groupId()));
        Folders.delete(publisher.installed());
        Project team = publisher
                .beside("team")
                .withCache(temporary.resolve("a cache"))
                .copy("json-for-any-target")
                .pom("fpc-program")
                .xml(repositories)
                .write();
        assertThat(bare.run(team.command("compile", settings)).failure())
                .contains("The Free Pascal compiler was not found");

        team.pom("fpc-program")
                .configure("<compiler>" + compiler + "</compiler>")
                .xml(repositories)
                .write();
        assertThat(bare.run(team.command("fpc:go-offline", settings)).success()).containsOnlyOnce("Unpacking");
        assertThat(bare.run(team.command("-o", "package")).success())
                .contains("Tests run: 1, Failures: 0, Errors: 0")
                .doesNotContain("Unpacking");
        assertThat(team.run("app")).isEqualTo("x86_64 Linux 4.5");
        assertThat(bare.run(team.command("-o", "test", "fpc:run", "-Dfpc.target=i386-linux", "-Dfpc.runner=auto"))
                        .success())
                .contains(
                        "Unpacking the sources of " + compiler,
                        "Tests run: 1, Failures: 0, Errors: 0",
                        "i386 Linux 4.5")
                .doesNotContain("Unpacking the compiler");
        bare.run(team.command("-o", "compile", "-Dfpc.target=i386-win32")).success();
        assertThat(Folders.read(team.path("target/bin/i386-win32/app.exe"))).startsWith("MZ");
        ProcessBuilder withoutLibc =
                team.program("usesc", "cthreads", "1").command("-o", "compile", "-Dfpc.target=i386-linux");
        assertThat(bare.run(withoutLibc, "/usr/i686-linux-gnu", "/usr/lib/i386-linux-gnu", "/usr/lib32")
                        .failure())
                .contains("The C library for i386-linux is missing", "libc6-dev-i386-cross");

        team.beside("pinned")
                .pom("fpc-library")
                .configure("<compiler>" + compiler + "</compiler>")
                .xml(repositories)
                .write()
                .unit("pinned", "", "'1'")
                .mvn("install", settings);
        Project user = team.beside("user")
                .pom("fpc-program")
                .dependsOn("pinned")
                .write()
                .program("app", "pinned", "pinnedValue");
        assertThat(user.mvn("compile", "fpc:info"))
                .as("a dependency chooses no compiler")
                .contains("/usr/bin/fpc")
                .doesNotContain("Pinned as");
        Folders.delete(publisher.installed());
    }

    @Test
    void aReleasedCompilerIsNotReplacedByAnother() throws IOException {
        Project publisher = Project.in(temporary);
        Path released = publisher.path(
                "repository/" + publisher.groupId().replace('.', '/') + "/fpc/1/fpc-1-" + Project.HOST + ".zip");
        Files.createDirectories(released.getParent());
        try (ZipOutputStream other = new ZipOutputStream(Files.newOutputStream(released))) {
            other.putNextEntry(new ZipEntry("bin/fpc"));
        }

        assertThat(publisher.mvnFails(
                        "fpc:publish-compiler",
                        "-Dfpc.compiler=" + publisher.groupId() + ":fpc:1",
                        "-DaltDeploymentRepository=here::"
                                + publisher.path("repository").toUri()))
                .contains("with other content");

        assertThat(Folders.zip(released)).containsOnlyKeys("bin/fpc");
        assertThat(publisher.installed().resolve("fpc/1")).doesNotExist();
    }

    @Test
    void aCompilerThatIsNotPublishedOrIsNamedTwiceIsAnError() {
        Project project = Project.in(temporary)
                .pom("fpc-program")
                .configure("<compiler>it.none:fpc:1</compiler>")
                .write()
                .program("app", "", "1");

        assertThat(project.mvnFails("-o", "compile"))
                .contains("The compiler it.none:fpc:1 for " + Project.HOST + " could not be fetched");
        assertThat(project.mvnFails("compile", "-Dfpc.executable=fpc")).contains("Two compilers are named");
    }
}

package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds that are stopped, killed or run at once. */
class InterruptionsIT {
    @TempDir
    Path temporary;

    @Test
    void stoppingMavenLeavesNoCompilerRunning() throws Exception {
        Project project = Project.in(temporary).pom("fpc-program").write().program("app", "", "1");
        ConfigurationIT.script(project, "slow", "case \"$*\" in *-Ur*) sleep 600 ;; esac; exec fpc \"$@\"");

        try (Background maven =
                new Background(project.command("compile", "-Dfpc.executable=./slow"), temporary.resolve("log"))) {
            maven.await(
                    "the compiler",
                    () -> maven.process()
                            .descendants()
                            .anyMatch(child -> child.info().command().orElse("").endsWith("sleep")));
            List<ProcessHandle> compilers = maven.process().descendants().toList();

            // To Maven alone, where a terminal's Ctrl-C would reach its children too. Java handles both signals alike.
            maven.process().destroy();

            maven.process().onExit().get(1, TimeUnit.MINUTES);
            for (ProcessHandle compiler : compilers) {
                // One that has ended but has not been reaped has no command any more.
                assertThat(compiler.info().command()).isEmpty();
            }
            assertThat(maven.output()).doesNotContain("crashed");
        }
    }

    @Test
    void aBuildKilledAtAnyPointPoisonsNeitherTheNextNorTheCache() throws Exception {
        Project project = withDependency();
        Random random = new Random(7);
        for (String stage : List.of("fpc-maven-plugin", "Compiling 30 units of", "Compiling", "Linking|linking")) {
            project.unit("own", "u29", "u29Value + '" + stage + "'");
            try (Background maven = new Background(project.command("package"), temporary.resolve("log"))) {
                maven.await(
                        stage,
                        () -> Pattern.compile(stage + "|BUILD")
                                .matcher(maven.output())
                                .find());
                Thread.sleep(random.nextInt(120));
            }
        }

        project.unit("own", "u29", "u29Value + '!'").mvn("package");
        assertThat(project.run("app")).isEqualTo("x".repeat(30) + "!");

        assertThat(project.mvn("clean", "package")).doesNotContain("Compiling");
        assertThat(project.run("app")).isEqualTo("x".repeat(30) + "!");
    }

    @Test
    void buildsAtOnceInOneModuleAndOneCacheCompileADependencyOnce() throws Exception {
        Project project = withDependency();
        Project other = project.beside("other");
        Folders.copy(project.directory(), other.directory());

        try (Background first = new Background(project.command("package"), temporary.resolve("1"));
                Background second = new Background(project.command("package"), temporary.resolve("2"));
                Background third = new Background(other.command("package"), temporary.resolve("3"))) {
            assertThat(first.success() + second.success() + third.success()).containsOnlyOnce("Compiling 30 units of");
        }

        assertThat(List.of(project.run("app"), other.run("app"))).containsOnly("x".repeat(30));
    }

    private Project withDependency() {
        Project project = Project.in(temporary);
        Project library = project.beside("library")
                .withCache(temporary.resolve("publisher"))
                .pom("fpc-library")
                .write()
                .unit("u0", "", "'x'");
        for (int i = 1; i < 30; i++) {
            library.unit("u" + i, "u" + (i - 1), "u" + (i - 1) + "Value + 'x'");
        }
        library.mvn("install");
        return project.pom("fpc-program")
                .dependsOn("library")
                .write()
                .unit("own", "u29", "u29Value")
                .program("app", "own", "ownValue");
    }
}

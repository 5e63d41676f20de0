package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.it.PausingCompiler.Pause;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds that are stopped, killed or run at once. */
class InterruptionsIT {
    private static final int KILLED = 128 + 9;
    private static final int TERMINATED = 128 + 15;

    @TempDir
    Path temporary;

    @Test
    void stoppingMavenLeavesNoCompilerRunning() throws Exception {
        Project project = Project.in(temporary).pom("fpc-program").write().program("app", "", "1");
        ConfigurationIT.script(project, "slow", "case \"$*\" in *-Ur*) sleep 3600 ;; esac; exec fpc \"$@\"");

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

            maven.await("its end", () -> !maven.process().isAlive());
            assertThat(maven.process().exitValue()).isEqualTo(TERMINATED);
            for (ProcessHandle compiler : compilers) {
                // One that has ended but has not been reaped has no command any more.
                assertThat(compiler.info().command()).isEmpty();
            }
            assertThat(maven.output()).doesNotContain("crashed");
        }
    }

    @Test
    void aKilledBuildPoisonsNeitherTheNextNorTheCache() throws Exception {
        Project project = withDependency();
        PausingCompiler compiler = new PausingCompiler(temporary.resolve("compiler"));
        List<Pause> pauses = List.of(
                Pause.atFirstCall(),
                Pause.beforeCompiling("u29.pas"),
                Pause.afterCompiling("u29.pas"),
                Pause.beforeCompiling("own.pas"),
                Pause.afterCompiling("own.pas"),
                Pause.afterCompiling("app.pas"));
        for (Pause pause : pauses) {
            project.unit("own", "u29", "u29Value + '" + pauses.indexOf(pause) + "'");
            compiler.pause(pause);
            Background maven = new Background(project.command("package", compiler.option()), temporary.resolve("log"));
            try (maven) {
                maven.await(pause.toString(), compiler::isPaused);
            }
            assertThat(maven.process().exitValue()).as("at %s", pause).isEqualTo(KILLED);
            assertThat(maven.output()).as("at %s", pause).doesNotContain("BUILD SUCCESS", "BUILD FAILURE");
        }
        compiler.resume();

        project.unit("own", "u29", "u29Value + '!'").mvn("package", compiler.option());
        assertThat(project.run("app")).isEqualTo("x".repeat(30) + "!");

        assertThat(project.mvn("clean", "package", compiler.option())).doesNotContain("Compiling");
        assertThat(project.run("app")).isEqualTo("x".repeat(30) + "!");
    }

    @Test
    void buildsAtOnceInOneModuleAndOneCacheCompileADependencyOnce() throws Exception {
        Project project = withDependency();
        Project other = project.beside("other");
        Folders.copy(project.directory(), other.directory());
        PausingCompiler compiler = new PausingCompiler(temporary.resolve("compiler"));
        compiler.pause(Pause.beforeCompiling("u29.pas"));

        try (Background first = new Background(project.command("package", compiler.option()), temporary.resolve("1"))) {
            first.await("the dependency's compiler", compiler::isPaused);
            try (Background second =
                            new Background(project.command("package", compiler.option()), temporary.resolve("2"));
                    Background third =
                            new Background(other.command("package", compiler.option()), temporary.resolve("3"))) {
                for (Background later : List.of(second, third)) {
                    later.await("it wait", () -> later.output().contains("Waiting for another build"));
                }
                compiler.resume();

                assertThat(first.success() + second.success() + third.success())
                        .containsOnlyOnce("Compiling 30 units of");
            }
        }

        assertThat(List.of(project.run("app"), other.run("app"))).containsOnly("x".repeat(30));
    }

    @Test
    void aSecondMavenThatRebuildsASiblingDoesNotChangeWhatTheFirstShips() throws Exception {
        Project root = Project.in(temporary);
        root.module("lib")
                .pom("fpc-library")
                .write()
                .unit("edition", "", "{$IFDEF TRIAL} 'trial' {$ELSE} 'full' {$ENDIF}");
        Project app = root.module("app")
                .pom("fpc-program")
                .dependsOn("lib")
                .write()
                .program("app", "edition", "editionValue");
        root.pom("pom").modules("lib", "app").write();
        PausingCompiler compiler = new PausingCompiler(temporary.resolve("compiler"));
        compiler.pause(Pause.beforeCompiling("app.pas"));

        try (Background first = new Background(root.command("package", compiler.option()), temporary.resolve("log"))) {
            first.await("the linker", compiler::isPaused);
            root.mvn("compile", "-pl", "lib", "-Dfpc.defines=TRIAL");
            compiler.resume();
            assertThat(first.success()).contains("Starting over");
        }

        assertThat(app.run("app")).isEqualTo("full");
        assertThat(root.mvn("clean", "package", compiler.option())).doesNotContain("Compiling", "Linking");
        assertThat(app.run("app")).as("from the cache").isEqualTo("full");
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

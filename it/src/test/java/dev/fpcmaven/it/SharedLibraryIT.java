package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A shared library and those who call it. */
class SharedLibraryIT {
    @TempDir
    static Path shared;

    private static Project root;
    private static String log;

    @TempDir
    Path temporary;

    @BeforeAll
    static void install() {
        root = Project.copyOf("shared-library", shared);
        log = root.mvn("install");
    }

    @Test
    void aSiblingsTestsCanCallIt() {
        assertThat(log).contains("Tests run: 1, Failures: 0, Errors: 0");
    }

    @Test
    void aSiblingsProgramCanCallIt() {
        assertThat(root.module("app").run("app")).isEqualTo("42");
    }

    @Test
    void aProgramBesideItThatImportsNothingRuns() {
        assertThat(root.module("app").run("alone")).isEqualTo("alone");
    }

    @Test
    void itsExampleCanCallIt() {
        assertThat(Command.run(temporary, root.path("sums/target/examples/" + Project.HOST + "/demo"))
                        .success())
                .isEqualTo("42\n");
    }

    @Test
    void aCProgramCanCallIt() {
        Path folder = root.module("sums").binary("libsums.so").getParent();
        Command.run(temporary, "gcc", root.path("main.c"), "-L" + folder, "-lsums", "-Wl,-rpath," + folder)
                .success();

        assertThat(Command.run(temporary, temporary.resolve("a.out")).success()).isEqualTo("8");
    }

    @Test
    void anEditInsideItReachesTheProgramButNotInADryRun() {
        Project project = Project.copyOf("shared-library", temporary);
        project.mvn("compile");
        project.module("factor")
                .source("factor.pas", "unit factor; interface var By: LongInt = 3; implementation end.");

        project.mvn("compile", "-Dfpc.dryRun");
        assertThat(project.module("app").run("app")).isEqualTo("42");
        project.mvn("compile");
        assertThat(project.module("app").run("app")).isEqualTo("63");
    }

    @Test
    void aProgramThatGetsItFromTheRepositoryShipsIt() {
        // A publisher of its own, so that every other copy of the library can be deleted.
        Project publisher = Project.copyOf("shared-library", temporary);
        publisher.mvn("install", "-pl", "sums", "-am");
        Folders.delete(publisher.directory());
        Project other = publisher.beside("other");
        other.pom("fpc-program")
                .dependsOn("sums")
                .write()
                .source("other.pas", """
                program other; function Scale(N: LongInt): LongInt; cdecl; external 'sums';
                begin WriteLn(Scale(21)) end.""")
                .mvn("package");
        Command.run(temporary, "unzip", other.path("target/other-1.0-" + Project.HOST + ".zip"), "-d", "unzipped")
                .success();
        Folders.delete(other.directory());

        assertThat(Command.run(temporary, temporary.resolve("unzipped/other")).success())
                .isEqualTo("42\n");
    }
}

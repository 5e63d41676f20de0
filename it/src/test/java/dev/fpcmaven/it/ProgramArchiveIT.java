package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program's resources and debug symbols, in its folder and in its zip. */
class ProgramArchiveIT {
    @TempDir
    static Path shared;

    private static final String RESOURCES = "${project.version}\nv=1.0 a@b.c \\\\host\\share ${unknown}";

    private static Project app;
    private static String printedAfterCompile;

    @TempDir
    Path temporary;

    @BeforeAll
    static void compileThenDeleteAResourceAndInstall() {
        app = Project.copyOf("program-with-resources", shared).file("src/main/resources/old.txt", "old");
        app.mvn("compile");
        printedAfterCompile = app.run("app");
        assertThat(app.binary("old.txt")).exists();

        Folders.delete(app.path("src/main/resources/old.txt"));
        app.mvn("install", "-Dfpc.splitDebugSymbols");
    }

    @Test
    void compilingPutsPlainAndFilteredResourcesBesideTheProgram() {
        assertThat(printedAfterCompile).isEqualTo(RESOURCES);
    }

    @Test
    void aDeletedResourceLeavesTheOutput() {
        assertThat(app.binary("old.txt")).doesNotExist();
    }

    @Test
    void theZipHoldsJustTheProgramAndItsResources() {
        assertThat(Folders.zip(installed(".zip"))).containsOnlyKeys("app", "raw.txt", "etc/app.ini");
    }

    @Test
    void theProgramRunsAsItIsUnzipped() {
        Command.run(temporary, "unzip", installed(".zip")).success();

        assertThat(Command.run(temporary, temporary.resolve("app")).success().strip())
                .isEqualTo(RESOURCES);
    }

    @Test
    void debugSymbolsComeInAZipOfTheirOwn() {
        Command.run(temporary, "unzip", installed(".zip")).success();
        assertThat(lineOfShow()).doesNotContain("app.pas");

        Command.run(temporary, "unzip", installed("-debug.zip")).success();
        assertThat(lineOfShow()).contains("Line 10 of", "app.pas");
    }

    private static Path installed(String ending) {
        return app.installed()
                .resolve("program-with-resources/1.0/program-with-resources-1.0-" + Project.HOST + ending);
    }

    private String lineOfShow() {
        return Command.run(
                        temporary,
                        "gdb",
                        "-nx",
                        "-batch",
                        "-iex",
                        "set debuginfod enabled off",
                        "-ex",
                        "info line SHOW",
                        "app")
                .output();
    }
}

package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunIT {
    @TempDir
    Path temporary;

    @Test
    void passesArgumentsAndInputOn() {
        Project app = Project.copyOf("arguments-and-input", temporary);

        Command run = Command.run(app.command("-q", "compile", "fpc:run", "-Dfpc.args='Ada L' $HOME;*"), "typed\n");

        assertThat(run.success().strip()).isEqualTo("typed|Ada L|$HOME;*");
    }

    @Test
    void failsAsTheProgramDoes() {
        assertThat(Project.copyOf("arguments-and-input", temporary).mvnFails("fpc:run"))
                .contains("The program echo ended with exit code 3");
    }

    @Test
    void aDryRunShowsCommandsThatCanBePasted() {
        Project root = Project.copyOf("inspecting-a-build", temporary);
        Project app = root.module("app");

        String commands = root.mvn("compile", "-Dfpc.dryRun")
                .lines()
                .filter(line -> line.startsWith("[INFO] cd "))
                .map(line -> line.substring("[INFO] ".length()))
                .collect(Collectors.joining("\n"));
        assertThat(app.binary("app")).doesNotExist();
        assertThat(Command.run(temporary, "sh", "-ec", commands + "\n.fpc/bin/app")
                        .success())
                .endsWith("CORE\n");
    }

    @Test
    void infoShowsTheSettingsAndWhereEachUnitComesFrom() {
        Project root = Project.copyOf("inspecting-a-build", temporary);
        Project app = root.module("app");

        assertThat(root.mvn("fpc:info"))
                .contains(
                        "Target:           " + Project.HOST + " (release)",
                        "-Mobjfpc",
                        app.binary("app").getParent().toString())
                .containsPattern("Core +" + root.groupId() + ":core:1.0")
                .containsPattern("Own +src/main/pascal/Own.pas")
                .containsPattern("SysUtils +/.*/rtl")
                .containsPattern("Math +/.*/rtl");
    }

    @Test
    void forceCompilesWhatIsUpToDate() {
        Project root = Project.copyOf("inspecting-a-build", temporary);
        root.mvn("compile");

        assertThat(root.mvn("compile", "-Dfpc.force"))
                .contains("Compiling 1 unit for", "Compiling 1 unit and linking app");
    }
}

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
    void passesArgumentsAndInputOnAndFailsAsTheProgramDoes() {
        Project app = Project.in(temporary);
        app.pom("fpc-program").write().source("echo.pas", """
                program echo; var Line: string;
                begin ReadLn(Line); WriteLn(Line, '|', ParamStr(1), '|', ParamStr(2)); if ParamCount = 0 then Halt(3) end.""");

        Command run = Command.run(app.command("-q", "compile", "fpc:run", "-Dfpc.args='Ada L' $HOME;*"), "typed\n");

        assertThat(run.success().strip()).isEqualTo("typed|Ada L|$HOME;*");
        assertThat(app.mvnFails("fpc:run")).contains("The program echo ended with exit code 3");
    }

    @Test
    void reportsOnAModuleAndShowsCommandsThatCanBePasted() {
        Project root = Project.in(temporary);
        root.pom("pom").modules("core", "app").write();
        root.module("core").pom("fpc-library").write().unit("Core", "", "'core'");
        Project app = root.module("app");
        app.pom("fpc-program")
                .dependsOn("core")
                .write()
                .unit("Own", "Core, SysUtils", "UpperCase(CoreValue)")
                .program("app", "Own, Math", "OwnValue");

        String commands = root.mvn("compile", "-Dfpc.dryRun")
                .lines()
                .filter(line -> line.startsWith("[INFO] cd "))
                .map(line -> line.substring("[INFO] ".length()))
                .collect(Collectors.joining("\n"));
        assertThat(app.binary("app")).doesNotExist();
        assertThat(Command.run(temporary, "sh", "-ec", commands + "\n.fpc/bin/app")
                        .success())
                .endsWith("CORE\n");

        assertThat(root.mvn("fpc:info"))
                .contains(
                        "Target:           " + Project.HOST + " (release)",
                        "-Mobjfpc",
                        app.binary("app").getParent().toString())
                .containsPattern("Core +" + root.groupId() + ":core:1.0")
                .containsPattern("Own +src/main/pascal/Own.pas")
                .containsPattern("SysUtils +/.*/rtl")
                .containsPattern("Math +/.*/rtl");
        assertThat(root.mvn("compile", "-Dfpc.force"))
                .contains("Compiling 1 unit for", "Compiling 1 unit and linking app");
    }
}

package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Settings that only a POM or a command line can show. */
class ConfigurationIT {
    @TempDir
    Path temporary;

    @Test
    void skipBuildsNothing() {
        Project project = Project.copyOf("compiler-settings", temporary);

        project.mvn("compile", "-Dfpc.skip");

        assertThat(project.path("target")).doesNotExist();
    }

    @Test
    void everySettingOfThePomReachesTheBuild() {
        Project project = Project.copyOf("compiler-settings", temporary);

        project.mvn("compile", "-Dfpc.defines=A, B", "-Dfpc.buildMode=debug");
        assertThat(project.run("main")).isEqualTo("delphi pom file line range debug header posix");

        assertThat(project.mvn("compile")).contains("(defines or options changed)");
        assertThat(project.run("main")).isEqualTo("delphi pom file range header posix");
    }

    @Test
    void aMissingCompilerIsNamed() {
        assertThat(withoutAProgram().mvnFails("compile", "-Dfpc.executable=/no/such/fpc"))
                .contains("/no/such/fpc", "apt install fpc");
    }

    @Test
    void aCompilerOfTheWrongVersionIsRefused() {
        assertThat(withoutAProgram().mvnFails("compile", "-Dfpc.requiredVersion=[9,)"))
                .contains("needs Free Pascal [9,)");
    }

    @Test
    void aProgramModuleWithoutAProgramIsExplained() {
        assertThat(withoutAProgram().mvnFails("compile", "-Dfpc.requiredVersion=3.0"))
                .contains("There is no program", "fpc-library");
    }

    @Test
    void aToolchainOfTheRequiredVersionIsUsed() {
        Project project = Project.in(temporary)
                .pom("fpc-program")
                .write()
                .program("app", "", "{$IFDEF MARKED}'toolchain'{$ELSE}'path'{$ENDIF}");
        script(project, "old", "echo 2.6.4 x86_64 linux");
        script(project, "new", "exec fpc -dMARKED \"$@\"");
        String toolchain =
                "<toolchain><type>fpc</type><provides><id>%s</id></provides><configuration><executable>%s</executable></configuration></toolchain>";
        project.file(
                "toolchains.xml",
                "<toolchains>" + toolchain.formatted("old", project.path("old"))
                        + toolchain.formatted("new", project.path("new")) + "</toolchains>");

        project.mvn("compile", "-t", "toolchains.xml", "-Dfpc.requiredVersion=3.2");
        assertThat(project.run("app")).isEqualTo("toolchain");

        Folders.delete(project.path("target"));
        project.with(Maven.withoutCompatibilityLayer())
                .mvn("compile", "-t", "toolchains.xml", "-Dfpc.requiredVersion=3.2");
        assertThat(project.run("app")).isEqualTo("toolchain");

        project.pom("fpc-program").plugin("""
                <plugin><artifactId>maven-toolchains-plugin</artifactId><version>3.2.0</version>
                <executions><execution><goals><goal>toolchain</goal></goals></execution></executions>
                <configuration><toolchains><fpc><id>new</id></fpc></toolchains></configuration></plugin>""").write();
        assertThat(project.mvn("compile", "-t", "toolchains.xml"))
                .contains("FPC[" + project.path("new") + "]", "Nothing to compile");

        project.mvn("compile", "-t", "toolchains.xml", "-Dfpc.executable=fpc");
        assertThat(project.run("app")).isEqualTo("path");
    }

    private Project withoutAProgram() {
        return Project.in(temporary).pom("fpc-program").write().unit("lonely", "", "''");
    }

    static void script(Project project, String name, String body) {
        Folders.script(project.path(name), body);
    }
}

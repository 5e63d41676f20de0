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
    void everySettingOfThePomReachesTheBuild() {
        Project project = Project.in(temporary)
                .pom("fpc-program")
                .configure("""
                        <sourceDirectories><directory>SRC\\code</directory></sourceDirectories>
                        <includeDirectories><directory>headers</directory></includeDirectories>
                        <excludes><exclude>broken</exclude></excludes>
                        <programs><program>main</program></programs>
                        <mode>Delphi</mode>
                        <defines><define>FROM_POM</define><define/></defines>
                        <compilerArgs><arg>-Cr</arg><arg>@extra.cfg</arg></compilerArgs>
                        <platforms>
                          <platform><target>unix</target><sourceDirectories><directory>posix</directory></sourceDirectories></platform>
                          <platform><target>windows</target><defines><define>WRONG</define></defines></platform>
                        </platforms>""")
                .write()
                .file("extra.cfg", "# a comment\r\n-dFROM_FILE\r\n")
                .file("headers/h.inc", "'header '")
                .file("posix/os.pas", "unit os; interface const Name = 'posix'; implementation end.")
                .file("src/code/broken.pas", "unit broken; nonsense")
                .file("src/code/other.pas", "program other; nonsense")
                .file("src/code/main.dpr", """
                        uses os; begin WriteLn({$IFDEF FPC_DELPHI}'delphi ',{$ENDIF} {$IFDEF FROM_POM}'pom ',{$ENDIF} {$IFDEF FROM_FILE}'file ',{$ENDIF}
                        {$IFDEF A}{$IFDEF B}'line ',{$ENDIF}{$ENDIF} {$IFDEF WRONG}'wrong ',{$ENDIF} {$IFOPT R+}'range ',{$ENDIF}
                        {$IFOPT C+}'debug ',{$ENDIF} {$I h.inc}, Name) end.""");

        project.mvn("compile", "-Dfpc.skip");
        assertThat(project.path("target")).doesNotExist();

        project.mvn("compile", "-Dfpc.defines=A, B", "-Dfpc.buildMode=debug");
        assertThat(project.run("main")).isEqualTo("delphi pom file line range debug header posix");

        assertThat(project.mvn("compile")).contains("(defines or options changed)");
        assertThat(project.run("main")).isEqualTo("delphi pom file range header posix");
    }

    @Test
    void mistakesAreNamed() {
        Project project = Project.in(temporary).pom("fpc-program").write().unit("lonely", "", "''");

        assertThat(project.mvnFails("compile", "-Dfpc.executable=/no/such/fpc"))
                .contains("/no/such/fpc", "apt install fpc");
        assertThat(project.mvnFails("compile", "-Dfpc.requiredVersion=[9,)")).contains("needs Free Pascal [9,)");
        assertThat(project.mvnFails("compile", "-Dfpc.requiredVersion=3.0"))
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

        project.pom("fpc-program").plugin("""
                <plugin><artifactId>maven-toolchains-plugin</artifactId><version>3.2.0</version>
                <executions><execution><goals><goal>toolchain</goal></goals></execution></executions>
                <configuration><toolchains><fpc><id>new</id></fpc></toolchains></configuration></plugin>""").write();
        assertThat(project.mvn("compile", "-t", "toolchains.xml"))
                .contains("FPC[" + project.path("new") + "]", "Nothing to compile");

        project.mvn("compile", "-t", "toolchains.xml", "-Dfpc.executable=fpc");
        assertThat(project.run("app")).isEqualTo("path");
    }

    static void script(Project project, String name, String body) {
        Folders.script(project.path(name), body);
    }
}

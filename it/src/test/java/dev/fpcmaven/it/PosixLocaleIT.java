package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Maven in the locale of a bare container, where Java garbles all that is not ASCII. */
class PosixLocaleIT {
    private Project project;

    @BeforeEach
    void start(@TempDir Path temporary) {
        project = Project.in(temporary);
    }

    @Test
    void valuesFromThePomAndTheEnvironmentKeepTheirLetters() {
        project.pom("fpc-program")
                .configure("<defines><define>CITY:='Zürich'</define></defines>")
                .write()
                .program("app", "", "CITY, ' ', {$I %AUTHOR%}");

        mvn("package").success();

        assertThat(project.run("app")).isEqualTo("Zürich José");
    }

    @Test
    void aResourceThatJavaCannotNameFailsTheBuild() {
        project.pom("fpc-program").write().program("app", "", "1").file("src/main/resources/menü.txt", "menu");

        assertThat(mvn("package").failure()).contains("LANG=C.UTF-8");
    }

    @Test
    void aSourceThatJavaCannotNameFailsTheBuild() {
        project.pom("fpc-program")
                .write()
                .program("app", "", "1")
                .source("größen/sizes.pas", "unit sizes; interface implementation end.");

        assertThat(mvn("package").failure()).contains("LANG=C.UTF-8");
    }

    @Test
    void aDefineThatJavaHasGarbledFailsTheBuild() {
        project.pom("fpc-program").write().program("app", "", "CITY");

        assertThat(mvn("package", "-Dfpc.defines=CITY:='Zürich'").failure()).contains("LANG=C.UTF-8");
    }

    private Command mvn(String... arguments) {
        ProcessBuilder maven = project.command(arguments);
        maven.environment().put("LC_ALL", "POSIX");
        maven.environment().put("AUTHOR", "José");
        return Command.run(maven, "");
    }
}

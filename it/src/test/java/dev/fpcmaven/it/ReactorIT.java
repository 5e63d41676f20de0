package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Several modules, none of which has ever been installed. */
class ReactorIT {
    @TempDir
    Path temporary;

    private Project project;

    @BeforeEach
    void create() {
        project = Project.copyOf("sibling-modules", temporary.resolve("a [b] $c;d é"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"compile", "test -T2", "package -pl app -am"})
    void transitiveSiblingsResolve(String arguments) {
        String log = project.mvn(arguments.split(" ", -1));

        assertThat(project.module("app").run("app")).isEqualTo("base mid base");
        assertThat(log).as("each is compiled once, where it lives").doesNotContain(" of " + project.groupId());
        assertThat(project.path("java/target/classes/Hello.class")).exists();
        assertThat(project.installed()).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.9.16", "3.10.2", "4.0.0-rc-4"})
    void newerMavensBuildAndInstall(String version) {
        Project newer = project.beside("plain").with(Maven.version(version));
        Folders.copy(project.directory(), newer.directory());

        newer.mvn("compile");
        assertThat(newer.module("app").run("app")).isEqualTo("base mid base");

        newer.module("base").unit("Base", "", "'edit'");
        newer.mvn("install", "-T2");
        assertThat(newer.module("app").run("app")).isEqualTo("edit mid edit");

        newer.module("app").mvn("clean", "package");
        assertThat(newer.module("app").run("app"))
                .as("against the installed jars")
                .isEqualTo("edit mid edit");
    }

    @Test
    void aUnitOfAModuleThatIsNoDependencyIsExplained() {
        project.module("app").program("app", "unrelated", "1");

        assertThat(project.mvnFails("compile"))
                .contains(
                        "[ERROR] " + project.path("app/src/main/pascal/app.pas") + ":[1,19] Can't find unit unrelated")
                .contains(
                        "is in the module " + project.groupId() + ":unrelated:1.0",
                        "<artifactId>unrelated</artifactId>");
    }
}

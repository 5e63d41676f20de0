package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A failed run leaves no old program, wherever it failed. */
class FailedBuildIT {
    @TempDir
    Path temporary;

    private Project root;
    private Project app;

    @BeforeEach
    void packageOnce() {
        root = Project.in(temporary);
        root.module("lib").pom("fpc-library").write().unit("base", "", "'old'");
        app = root.module("app").pom("fpc-program").dependsOn("lib").write().program("app", "base", "baseValue");
        root.pom("pom").modules("lib", "app").write().mvn("package");
    }

    @Test
    void whenASiblingDoesNotCompile() {
        root.module("lib").unit("base", "", "broken");

        root.mvnFails("package");

        assertThat(List.of(app.binary("app"), zip())).noneMatch(Files::exists);
    }

    @Test
    void whenADependencyCannotBeResolved() {
        app.pom("fpc-program").dependsOn("lib", "nowhere").write();

        root.mvnFails("-o", "compile");

        assertThat(app.binary("app")).doesNotExist();
    }

    @Test
    void whenASettingIsWrong() {
        app.pom("fpc-program").dependsOn("lib").configure("<mode>cobol</mode>").write();

        root.mvnFails("compile");

        assertThat(app.binary("app")).doesNotExist();
    }

    @Test
    void whenOnlyItsTestsAreSkipped() {
        app.replace(
                        "pom.xml",
                        "<executions>",
                        "<executions><execution><id>default-test</id><configuration><skip>true</skip></configuration></execution>")
                .program("app", "base", "broken");

        root.mvnFails("compile");

        assertThat(app.binary("app")).doesNotExist();
    }

    @Test
    void aProgramThatThisRunHasBuiltStaysWhenItsTestsFail() {
        root.module("lib").unit("base", "", "'new'");
        app.file("src/test/pascal/broken.pas", "unit broken; nonsense");

        root.mvnFails("package");

        assertThat(app.run("app")).isEqualTo("new");
        assertThat(zip()).doesNotExist();
    }

    @Test
    void aFailureForAnotherTargetLeavesThisOnesProgram() {
        root.mvnFails("package", "-Dfpc.target=m68k-amiga");
        root.mvnFails("package", "-Dfpc.target=win64");

        assertThat(List.of(app.binary("app"), zip())).allMatch(Files::exists);
    }

    @Test
    void forTheTargetOfASecondExecutionToo() {
        app.replace(
                "pom.xml",
                "<executions>",
                "<executions><execution><id>windows</id><goals><goal>compile</goal></goals><configuration><target>x86_64-win64</target><rtlDirectory>"
                        + Win64.rtl() + "</rtlDirectory></configuration></execution>");
        root.mvn("compile");
        Path windows = app.path("target/bin/x86_64-win64/app.exe");
        assertThat(windows).exists();
        app.program("app", "base", "broken");

        root.mvnFails("compile");

        assertThat(List.of(app.binary("app"), windows)).noneMatch(Files::exists);
    }

    private Path zip() {
        return app.path("target/app-1.0-" + Project.HOST + ".zip");
    }
}

package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FclWorkloadIT {
    @TempDir
    Path temporary;

    @Test
    void elevenModulesOfRealCodeBuildFromOurOwnUnits() {
        Project project = FclWorkload.elevenModules(Project.in(temporary));
        Project app = project.module("app");

        String log = project.mvn("package", "-T2", "-Dfpc.buildMode=debug");

        assertThat(app.run("demo")).isEqualTo(FclWorkload.EXPECTED_MD5);
        assertThat(log).doesNotContain("Free Pascal Compiler version", "lines compiled", "Not compiled");
        // The bundled units have no debug information, so each line that it names was compiled here.
        String sources = Command.run(app.directory(), "gdb", "-batch", "-ex", "info sources", app.binary("demo"))
                .success();
        assertThat(sources)
                .contains(project.path("hash/src/main/pascal/md5.pp").toString())
                .contains(project.path("fcl-json/src/main/pascal/fpjson.pp").toString())
                .contains(project.path("fcl-base/src/main/pascal/unix/eventlog.inc")
                        .toString())
                .doesNotContain("dummy/eventlog.inc", "fpc-maven-");

        assertThat(project.mvn("package", "-Dfpc.buildMode=debug")).doesNotContain("Compiling", "Linking", "Wrote");
    }

    @Test
    void outputIsTheSameOnAnyNumberOfThreads() {
        Project one = FclWorkload.oneModule(Project.in(temporary));
        Project four = FclWorkload.oneModule(one.beside("elsewhere"));

        one.mvn("compile", "-Dfpc.threads=1", "-Dfpc.cache=false");
        four.mvn("compile", "-Dfpc.threads=4", "-Dfpc.cache=false");

        assertThat(one.run("demo")).isEqualTo(FclWorkload.EXPECTED_MD5);
        assertThat(four.binary("demo")).hasSameBinaryContentAs(one.binary("demo"));
        assertThat(Folders.files(one.path("target/units")))
                .hasSizeGreaterThan(400)
                .allSatisfy(file -> assertThat(
                                four.directory().resolve(one.directory().relativize(file)))
                        .hasSameBinaryContentAs(file));
    }
}

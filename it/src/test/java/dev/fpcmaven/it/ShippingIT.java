package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Staging and archiving a library for people who use fpc without Maven. */
@Execution(ExecutionMode.SAME_THREAD) // Maven runs again in the shared folder.
class ShippingIT {
    @TempDir
    static Path shared;

    private static Project root;
    private static Project shapes;

    @TempDir
    Path temporary;

    @BeforeAll
    static void installAndStage() {
        root = Project.copyOf("library-for-plain-fpc", shared);
        shapes = root.module("shapes");
        root.mvn("install", "fpc:stage", "-Dfpc.prefix=../prefix");
    }

    @Test
    void examplesAreBuilt() {
        assertThat(Command.run(temporary, shapes.path("target/examples/" + Project.HOST + "/demo"))
                        .success())
                .isEqualTo("base4\n");
    }

    @Test
    void examplesStayOutOfTheJar() {
        assertThat(Folders.zip(shapes.path("target/shapes-1.0.jar")).keySet()).noneMatch(name -> name.contains("demo"));
    }

    @Test
    void plainFpcCanUseTheStagedLibrary() {
        assertThat(compileAgainst(shared.resolve("prefix"))).isEqualTo("base\n");
    }

    @Test
    void extraFilesAreStaged() {
        assertThat(shared.resolve("prefix/share/doc/guide.txt")).hasContent("guide");
    }

    @Test
    void theManifestNamesDependenciesLicenseAndAuthor() {
        assertThat(Folders.read(shapes.path("target/manifest.xml")))
                .contains("packagename=\"base\"", "<license>MIT<", "<author>Shapes team<");
    }

    @Test
    void plainFpcCanUseTheBinaryArchive() {
        Command.run(temporary, "tar", "xzf", installed(Project.HOST + "-bin.tar.gz"))
                .success();

        assertThat(compileAgainst(temporary.resolve("shapes-1.0"))).isEqualTo("base\n");
    }

    @Test
    void theExamplesArchiveHoldsJustTheExamples() {
        assertThat(Folders.zip(installed("examples.zip")))
                .containsOnlyKeys("shapes-1.0/demo.pas", "shapes-1.0/demoonly.pas");
    }

    @Test
    void theDocsArchiveHoldsTheUnitsComments() {
        assertThat(Folders.zip(installed("docs.zip")).get("Shapes.html")).contains("Names a shape.");
    }

    @Test
    void theSourceArchiveLeavesOutUnrelatedFiles() {
        assertThat(unpackedSources().path("private.txt")).doesNotExist();
    }

    @Test
    void theSourceArchiveBuildsOnItsOwn() {
        assertThat(unpackedSources().mvn("-q", "fpc:run", "-Dfpc.program=demo").strip())
                .isEqualTo("base4");
    }

    @Test
    void aSecondBuildRedoesNothing() {
        assertThat(root.mvn("verify"))
                .contains("1 example for " + Project.HOST + ": all is up to date")
                .doesNotContain("Wrote ", "Documenting", "Compiling");
    }

    @Test
    void unstagingRemovesOnlyWhatWasStaged() {
        Project project = Project.copyOf("library-for-plain-fpc", temporary);
        project.mvn("package", "fpc:stage", "-Dfpc.prefix=../prefix");
        assertThat(temporary.resolve("prefix/share/doc/guide.txt")).exists();
        Folders.write(temporary.resolve("prefix/share/doc/mine.txt"), "mine");

        project.mvn("fpc:unstage", "-Dfpc.prefix=../prefix");

        assertThat(Folders.files(temporary.resolve("prefix")))
                .map(file -> file.getFileName().toString())
                .containsExactly("lock", "mine.txt");
    }

    @Test
    void aClosedLibraryGetsNoSourceArchiveAndItsBrokenExampleFailsTheBuild() {
        Project project = Project.copyOf("library-for-plain-fpc", temporary);
        project.module("shapes")
                .file("src/examples/pascal/demo.pas", "program demo; uses Shapes; begin WriteLn(Gone) end.");

        assertThat(project.mvnFails("verify", "-Dfpc.distribution=units"))
                .contains("demo.pas:[1,", "Gone", "-examples.zip")
                .doesNotContain("-src.zip");
    }

    private static Path installed(String ending) {
        return root.installed().resolve("shapes/1.0/shapes-1.0-" + ending);
    }

    private Project unpackedSources() {
        Command.run(temporary, "unzip", installed("src.zip")).success();
        return new Project(temporary.resolve("shapes-1.0"), root.groupId(), root.cache(), root.maven());
    }

    private String compileAgainst(Path prefix) {
        Path folder = temporary.resolve("user");
        Folders.write(folder.resolve("user.pas"), "uses Shapes; begin WriteLn(Name) end.");
        Command.run(folder, "fpc", "-Fu" + prefix + "/lib/fpc/$fpcversion/units/$fpctarget/*", "user.pas")
                .success();
        return Command.run(folder, folder.resolve("user")).success();
    }
}

package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchetypeIT {
    private static final List<String> GENERATE = List.of(
            "org.apache.maven.plugins:maven-archetype-plugin:3.4.1:generate",
            "-DarchetypeGroupId=dev.fpcmaven",
            "-DarchetypeArtifactId=fpc-archetype",
            "-DarchetypeVersion=" + Maven.VERSION,
            "-DarchetypeCatalog=internal");

    @TempDir
    Path temporary;

    @Test
    void aProgramIsTheDefaultAndCanBeAskedForInteractively() {
        Command.run(Maven.current().interactiveCommand(temporary, GENERATE), "com.acme\nmy-app\n1.0\nY\n")
                .success();
        Project project = built("my-app");

        assertThat(project.run("my-app")).isEqualTo("Hello, world!");
        assertThat(project.path("src/main/pascal/MyAppCore.pas")).content().startsWith("unit MyAppCore;");
        assertThat(project.path(".gitignore")).content().contains("target/");
        assertThat(project.path(".mvn/jvm.config")).content().contains("TieredStopAtLevel=1");
        assertThat(project.path("README.md")).content().startsWith("# my-app").contains("mvn package");
        assertThat(project.path("pom.xml")).content().contains("<project.build.outputTimestamp>2");
    }

    @Test
    void aLibraryNamedAfterAKeywordGetsValidNames() {
        generate("unit", "library").success();
        Project project = built("unit");

        assertThat(Folders.zip(project.path("target/unit-1.0.jar")))
                .containsKey("sources/src/main/pascal/UnitCore.pas")
                .hasSize(5);
    }

    @Test
    void aMultiModuleProjectNamedWithADigitGetsValidNames() {
        generate("2fast", "multi-module").success();

        Project project = built("2fast");
        assertThat(project.module("app").run("2fast")).isEqualTo("Hello, world!");

        project.mvn(
                "deploy",
                "-DdeployAtEnd",
                "-Dmaven.install.skip",
                "-Dmaven.test.skip",
                "-DaltDeploymentRepository=files::" + project.path("deployed").toUri());
        assertThat(project.path("deployed/com/acme").toFile().list())
                .containsExactlyInAnyOrder("2fast", "2fast-app", "2fast-core");
    }

    @Test
    void mavenStartsInANewProjectWhicheverCollectorTheUserChose() {
        generate("shop", "program").success();
        ProcessBuilder validate = Project.in(temporary).beside("shop").command("validate");
        validate.environment().put("MAVEN_OPTS", "-XX:+UseParallelGC");

        assertThat(Command.run(validate, "").success()).contains("BUILD SUCCESS");
    }

    @Test
    void anUnknownKindIsRefusedAndLeavesNothing() {
        assertThat(generate("shop", "applet").failure()).contains("program, library, multi-module or gui");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aDesktopApplicationPassesItsTestsWithAndWithoutADisplay() throws Exception {
        generate("desk", "gui").success();
        Project project = Project.in(temporary).beside("desk");
        ProcessBuilder maven = project.command("package", "fpc:lazarus");
        maven.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"));

        assertThat(Command.run(maven, "").success())
                .contains("nogui", "Tests run: 3, Failures: 0, Errors: 0, Skipped: 0\n")
                .doesNotContain("WARNING");
        assertThat(project.path("src/main/pascal/desk.lpi"))
                .content()
                .contains("GraphicApplication", "<ComponentName Value=\"MainForm\"/>");
        try (Screen screen = new Screen(temporary.resolve("screen"))) {
            maven.environment().put("DISPLAY", screen.display());
            assertThat(Command.run(maven, "").success())
                    .contains("Tests run: 3, Failures: 0, Errors: 0, Skipped: 0\n")
                    .doesNotContain("nogui");
        }
    }

    private Command generate(String artifactId, String kind) {
        List<String> arguments = new ArrayList<>(GENERATE);
        arguments.addAll(
                List.of("-DgroupId=com.acme", "-DartifactId=" + artifactId, "-Dversion=1.0", "-Dkind=" + kind));
        return Command.run(Maven.current().command(temporary, arguments), "");
    }

    private Project built(String name) {
        Project project = Project.in(temporary).beside(name);
        assertThat(project.mvn("package"))
                .doesNotContain("WARNING", "never registered")
                .contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0\n");
        return project;
    }
}

package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jars and resources, as Maven's own plugins make them for Java. */
class JarsIT {
    @TempDir
    Path temporary;

    @Test
    void aJarHasItsManifestAndPomAndTheSameBytesWhereverItIsBuilt() {
        Project project = Project.in(temporary)
                .pom("fpc-library")
                .configure("<archive><manifestEntries><Edition>${edition}</Edition></manifestEntries></archive>")
                .plugin(
                        "<plugin><artifactId>maven-source-plugin</artifactId><version>3.3.1</version><executions><execution><goals><goal>jar</goal></goals></execution></executions></plugin>")
                .write()
                .unit("words", "", "''");
        Path jar = project.path("target/project-1.0.jar");
        project.mvn("package", "-Dedition=first");
        assertThat(project.mvn("package", "-Dedition=second")).doesNotContain("project-1.0.jar is up to date");

        String maven = "META-INF/maven/" + project.groupId() + "/project/";
        Map<String, String> entries = Folders.zip(jar);
        assertThat(entries.get("META-INF/MANIFEST.MF"))
                .contains("Edition: second")
                .doesNotContain("Jdk");
        assertThat(entries.get(maven + "pom.xml")).isEqualTo(Folders.read(project.path("pom.xml")));
        assertThat(entries.get(maven + "pom.properties")).contains("version=1.0");
        assertThat(Folders.zip(project.path("target/project-1.0-sources.jar"))).containsKey("words.pas");

        Project elsewhere = project.beside("elsewhere").with(Maven.version("3.9.16"));
        Folders.copy(project.path("src"), elsewhere.path("src"));
        Folders.copy(project.path("pom.xml"), elsewhere.path("pom.xml"));
        Command.run(elsewhere.directory(), "chmod", "600", "pom.xml").success();
        ProcessBuilder farAway = elsewhere.command("package", "-Dedition=second");
        farAway.environment().put("TZ", "Pacific/Auckland");
        Command.run(farAway, "").success();
        assertThat(elsewhere.path("target/project-1.0.jar")).hasSameBinaryContentAs(jar);
    }

    @Test
    void resourcesAreFilteredAsTheResourcesPluginIsToldTo() {
        Project project = Project.in(temporary)
                .pom("fpc-program")
                .build("""
      <resources><resource><directory>src/main/resources</directory><filtering>true</filtering></resource></resources>
      <pluginManagement><plugins><plugin><artifactId>maven-resources-plugin</artifactId><configuration>
        <escapeString>!</escapeString><delimiters><delimiter>%</delimiter></delimiters>
        <nonFilteredFileExtensions><extension>raw</extension></nonFilteredFileExtensions>
      </configuration></plugin></plugins></pluginManagement>""")
                .write()
                .program("app", "", "1")
                .file("src/main/resources/kept.raw", "${project.version}");
        Folders.script(
                project.path("src/main/resources/start"),
                "echo '%project.version% !${project.version} ${maven.build.timestamp}'");
        project.mvn("compile");

        assertThat(project.run("start")).matches("1\\.0 \\$\\{project.version} \\d{4}-\\d\\d-\\d\\dT.*Z");
        assertThat(project.binary("kept.raw")).hasContent("${project.version}");
    }
}

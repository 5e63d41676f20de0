package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What deploying publishes and refuses, with a folder for a repository. */
class DeployingIT {
    @TempDir
    Path temporary;

    @Test
    void mixedVersionsOfTheDeployPluginAreRefusedWhereTheyWouldLoseModules() {
        Project all = Project.in(temporary)
                .pom("pom")
                .modules("lib")
                .plugin("<plugin><artifactId>maven-deploy-plugin</artifactId><version>2.8.2</version></plugin>")
                .write();
        all.module("lib").pom("fpc-library").write().unit("words", "", "''");
        assertThat(all.mvnFails("deploy", "-DdeployAtEnd"))
                .contains("deployAtEnd would lose modules", "2.8.2=[project]", "<pluginManagement>");
    }

    @Test
    void aPlatformJoinsASnapshotsBuildAndIsResolvedWithIt() {
        String url = temporary.resolve("repository").toUri().toString();
        String[] to = {"-DaltSnapshotDeploymentRepository=files::" + url, "-Dmaven.install.skip"};
        Project library = Project.in(temporary)
                .pom("fpc-library")
                .artifactId("secret")
                .version("1-SNAPSHOT")
                .configure("<distribution>units</distribution>")
                .write()
                .unit("secret", "", "'first'")
                .file("src/main/resources/data.txt", "one");
        library.mvn(with(to, "deploy"));
        String[] addWindows = with(
                to,
                "package",
                "fpc:deploy-platform",
                "-Dfpc.target=" + Win64.TARGET,
                "-Dfpc.rtlDirectory=" + Win64.rtl());
        assertThat(library.mvnFails(with(addWindows, "-Dfpc.buildMode=debug")))
                .contains("was built from other settings (units, release; not units, debug)");
        assertThat(library.file("src/main/resources/data.txt", "two").mvnFails(addWindows))
                .contains("was built from other resources");
        library.file("src/main/resources/data.txt", "one").mvn(addWindows);
        Path builds = temporary.resolve("repository/" + library.groupId().replace('.', '/') + "/secret/1-SNAPSHOT");
        List<String> zips = Stream.of(builds.toFile().list())
                .filter(name -> name.endsWith(".zip"))
                .map(name -> name.replaceAll("secret-|-x86_64.*", ""))
                .toList();
        assertThat(zips).hasSize(2).containsOnly(zips.get(0));

        library.unit("secret", "", "'second'").mvn(with(to, "deploy"));
        Project app = library.beside("app")
                .pom("fpc-program")
                .dependency("secret", "${wanted}", "")
                .xml("<repositories><repository><id>files</id><url>" + url + "</url></repository></repositories>")
                .write()
                .program("app", "secret", "secretValue");
        app.mvn("compile", "-Dwanted=" + zips.get(0));
        assertThat(app.run("app")).isEqualTo("first");
        assertThat(app.mvnFails(
                        "compile",
                        "-U",
                        "-Dwanted=1-SNAPSHOT",
                        "-Dfpc.target=" + Win64.TARGET,
                        "-Dfpc.rtlDirectory=" + Win64.rtl()))
                .contains("were built from other sources than its latest jar", "fpc:deploy-platform");
    }

    private static String[] with(String[] first, String... more) {
        return Stream.concat(Stream.of(first), Stream.of(more)).toArray(String[]::new);
    }
}

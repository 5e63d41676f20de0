package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Publishing to, and resolving from, a real Nexus. */
class NexusIT {
    private static final String COMPILER = FclWorkload.SOURCES.getFileName().toString();

    private static Nexus nexus;

    private static String repositories;
    private static String settings;

    @TempDir
    Path temporary;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        nexus = TeamNexus.get().server();
        repositories = TeamNexus.get().repositories();
        settings = TeamNexus.settingsWith(Nexus.PASSWORD);
    }

    @Test
    void realLibrariesAreDeployedAndAConsumerWithNoneOfThemBuildsAndRuns() {
        Project publisher = Project.in(temporary);
        String[] names = {"hash", "paszlib", "fcl-base", "fcl-json"};
        Stream.of(names)
                .forEach(name -> FclWorkload.part(name)
                        .layOut(publisher.module(name))
                        .xml(repositories)
                        .write());
        publisher.pom("pom").modules(names).xml(repositories).write();

        assertThat(publisher.mvnFails("deploy", TeamNexus.settingsWith("wrong")))
                .contains("401");
        publisher.mvn("deploy", settings);
        assertThat(publisher.mvnFails("deploy", settings)).contains("400");

        Project consumer = anotherMachine(publisher, "consumer")
                .pom("fpc-program")
                .dependsOn("paszlib", "fcl-json")
                .xml(repositories)
                .write()
                .program(
                        "app",
                        "md5, fpjson, jsonparser, zstream",
                        "MD5Print(MD5String(GetJSON('[\"message digest\"]').Items[0].AsString))");
        String log = consumer.mvn("package", settings);

        assertThat(consumer.run("app")).isEqualTo(FclWorkload.EXPECTED_MD5);
        assertThat(List.of("hash", "paszlib", "fcl-json"))
                .allSatisfy(name ->
                        assertThat(log).containsPattern("units? of " + publisher.groupId() + ":" + name + ":1.0"));
    }

    @Test
    void aSecondPlatformIsAddedToAReleaseWithoutTouchingIt() {
        Project first = closedLibraryAndProgram(Project.in(temporary), "1.0");
        String group = first.groupId().replace('.', '/');
        assertThat(first.mvnFails(onWindows("package", "fpc:deploy-platform")))
                .contains("Publish it with 'mvn deploy'");
        first.mvn("deploy", settings);
        List<String> before = nexus.files("releases", group);
        Project consumer = anotherMachine(first, "consumer")
                .pom("fpc-program")
                .dependsOn("secret")
                .xml(repositories)
                .write()
                .program("user", "secret", "secretValue");
        assertThat(consumer.mvnFails(onWindows("compile")))
                .contains(
                        "no prebuilt units for " + Win64.TARGET + "-fpc" + COMPILER,
                        "It has: " + Project.HOST + "-fpc" + COMPILER);

        Project second = closedLibraryAndProgram(anotherMachine(first, "second"), "1.0");
        second.module("secret").unit("secret", "", "'tampered'");
        assertThat(second.mvnFails(onWindows("package", "fpc:deploy-platform")))
                .contains("was built from other sources");
        closedLibraryAndProgram(second, "1.0").mvn(onWindows("package", "fpc:deploy-platform"));

        List<String> added = new ArrayList<>(nexus.files("releases", group));
        assertThat(added).containsAll(before).hasSizeGreaterThan(before.size());
        added.removeAll(before);
        assertThat(added).allMatch(file -> file.contains(Win64.TARGET));
        assertThat(second.mvn(onWindows("package", "fpc:deploy-platform"))).contains("is already there");

        consumer.mvn(onWindows("compile", "-U"));
        assertThat(Win64.run(consumer.path("target/bin/" + Win64.TARGET + "/user.exe")))
                .isEqualTo("1.0");
        assertThat(unpackAndRun(consumer, "1.0")).isEqualTo("1.0");
    }

    @Test
    void aSnapshotKeepsItsEarlierPlatformAndANewOneIsPickedUp() {
        String version = "2.0-SNAPSHOT";
        Project publisher = closedLibraryAndProgram(Project.in(temporary), version);
        publisher
                .module("open")
                .pom("fpc-library")
                .version(version)
                .xml(repositories)
                .write()
                .unit("open", "", "'first'");
        publisher
                .pom("pom")
                .version(version)
                .modules("secret", "tool", "open")
                .xml(repositories)
                .write()
                .mvn("deploy", settings);
        publisher.mvn(onWindows("deploy"));
        Project consumer = anotherMachine(publisher, "consumer")
                .pom("fpc-program")
                .dependency("secret", version, "")
                .dependency("open", version, "")
                .xml(repositories)
                .write()
                .program("user", "secret, open", "secretValue, openValue");

        consumer.mvn("compile", settings);
        assertThat(consumer.run("user")).isEqualTo(version + "first");

        publisher.module("open").unit("open", "", "'second'").mvn("deploy", "-Dmaven.install.skip", settings);
        publisher.mvn(onWindows("package", "fpc:deploy-platform"));
        consumer.mvn("compile", "-U", settings);
        assertThat(consumer.run("user")).isEqualTo(version + "second");
        assertThat(unpackAndRun(consumer, version)).isEqualTo(version);
    }

    @Test
    void aProjectIsReleasedSignedAsTheManualSaysAndAConsumerBuildsOfflineFromIt() {
        Project team = closedLibraryAndProgram(Project.in(temporary), "3.0-SNAPSHOT");
        try (Release release = new Release(team, repositories)) {
            release.prepareAndPerform(settings);
        }

        List<String> files = nexus.files("releases", team.groupId().replace('.', '/')).stream()
                .map(file -> file.replaceAll(".*/| .*", ""))
                .toList();
        assertThat(Stream.of(
                        "all-3.0.pom",
                        "secret-3.0.jar",
                        "secret-3.0-sources.jar",
                        "secret-3.0-javadoc.jar",
                        "secret-3.0-" + Project.HOST + "-fpc" + COMPILER + ".zip",
                        "tool-3.0-sources.jar",
                        "tool-3.0-javadoc.jar",
                        "tool-3.0-" + Project.HOST + ".zip"))
                .allSatisfy(name -> assertThat(files).contains(name, name + ".asc"));

        Project consumer = anotherMachine(team, "consumer")
                .pom("fpc-program")
                .dependency("secret", "3.0", "")
                .xml(repositories)
                .write()
                .program("user", "secret", "secretValue");
        consumer.mvn(Maven.DEPENDENCY_PLUGIN + ":resolve", settings);
        assertThat(consumer.mvnFails("-o", "compile", settings)).contains("Maven is offline", "mvn fpc:go-offline");
        consumer.mvn("fpc:go-offline", settings);
        consumer.mvn("-o", "package", settings);
        assertThat(consumer.run("user")).isEqualTo("3.0-SNAPSHOT");
    }

    @Test
    void theBuildCacheExtensionRestoresModulesAndNeverOldOutput() {
        String url = nexus.createRawRepository("build-cache");
        Project first = cachedCheckout(Project.in(temporary), url);
        assertThat(cached(first, "-Dmaven.build.cache.remote.save.enabled=true"))
                .contains("Saved to remote cache")
                .doesNotContain("Unable to save");

        Project second = cachedCheckout(first.beside("second").withCache(temporary.resolve("second-cache")), url);
        Project app = second.module("app");
        assertThat(cached(second)).contains("Found cached build, restoring").doesNotContain("Compiling", "Linking");
        assertThat(app.run("app")).isEqualTo("one");

        app.program("app", "base", "baseValue, '!'");
        assertThat(cached(second))
                .as("against the restored library")
                .contains("Compiling 1 unit of " + second.groupId() + ":lib");
        assertThat(app.run("app")).isEqualTo("one!");

        second.module("lib").file("outside/value.inc", "{$IFDEF OTHER}'defined'{$ELSE}'two'{$ENDIF}");
        cached(second);
        assertThat(app.run("app")).isEqualTo("two!");

        cached(second, "-Dfpc.defines=OTHER");
        assertThat(app.run("app")).isEqualTo("defined!");

        assertThat(cached(second)).as("from the local build cache").doesNotContain("Compiling", "Linking", "Restored");
        assertThat(app.run("app")).isEqualTo("two!");

        ConfigurationIT.script(second, "other-fpc", "exec fpc -dOTHER \"$@\"");
        cached(second, "-Dfpc.executable=" + second.path("other-fpc"));
        assertThat(app.run("app")).isEqualTo("defined!");

        cached(second, "-Dfpc.target=" + Win64.TARGET, "-Dfpc.rtlDirectory=" + Win64.rtl());
        assertThat(Folders.zip(app.path("target/app-1.0-" + Win64.TARGET + ".zip"))
                        .get("app.exe"))
                .startsWith("MZ");
    }

    private static Project cachedCheckout(Project project, String url) {
        project.module("lib")
                .pom("fpc-library")
                .write()
                .unit("base", "", "{$I ../../../outside/value.inc}")
                .file("outside/value.inc", "'one'");
        project.module("app").pom("fpc-program").dependsOn("lib").write().program("app", "base", "baseValue");
        return project.with(Maven.version("3.9.16"))
                .pom("pom")
                .artifactId("all")
                .modules("lib", "app")
                .write()
                .file(".mvn/extensions.xml", """
                        <extensions><extension><groupId>org.apache.maven.extensions</groupId>
                        <artifactId>maven-build-cache-extension</artifactId><version>1.3.0</version></extension></extensions>""")
                .file(".mvn/maven-build-cache-config.xml", """
                        <cache xmlns="http://maven.apache.org/BUILD-CACHE-CONFIG/1.0.0">
                        <configuration><remote id="nexus"><url>%s</url></remote></configuration></cache>""".formatted(url));
    }

    private static String cached(Project project, String... more) {
        return project.mvn(Stream.concat(
                        Stream.of(
                                "package",
                                settings,
                                "-Dmaven.build.cache.location="
                                        + project.cache().resolve("maven")),
                        Stream.of(more))
                .toArray(String[]::new));
    }

    private static Project closedLibraryAndProgram(Project project, String version) {
        project.module("secret")
                .pom("fpc-library")
                .version(version)
                .configure("<distribution>units</distribution>")
                .xml(repositories)
                .write()
                .unit("secret", "", "'" + version + "'");
        project.module("tool")
                .pom("fpc-program")
                .version(version)
                .dependency("secret", version, "")
                .xml(repositories)
                .write()
                .program("tool", "secret", "secretValue");
        return project.pom("pom")
                .artifactId("all")
                .version(version)
                .modules("secret", "tool")
                .xml(repositories)
                .write();
    }

    /** Fetches the program for this machine with the stock plugin, and runs it as it comes. */
    private static String unpackAndRun(Project project, String version) {
        project.mvn(
                Maven.DEPENDENCY_PLUGIN + ":unpack",
                settings,
                "-Dartifact=" + project.groupId() + ":tool:" + version + ":zip:" + Project.HOST,
                "-DoutputDirectory=fetched");
        return Command.run(project.directory(), project.path("fetched/tool"))
                .success()
                .strip();
    }

    /** A project with none of the group's artifacts in its local repository, and an empty cache. */
    private Project anotherMachine(Project project, String name) {
        Folders.delete(project.installed());
        return project.beside(name).withCache(temporary.resolve(name + "-cache"));
    }

    private static String[] onWindows(String... arguments) {
        return Stream.concat(
                        Stream.of(arguments),
                        Stream.of(settings, "-Dfpc.target=" + Win64.TARGET, "-Dfpc.rtlDirectory=" + Win64.rtl()))
                .toArray(String[]::new);
    }
}

package dev.fpcmaven.it;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A real Maven with a local repository of its own, which holds the plugin and the archetype that were just built. Other
 * artifacts come from the repository of the Maven that runs the tests, and else from where that one gets them.
 */
public record Maven(Path home) {
    public static final String VERSION = System.getProperty("it.version");
    public static final Path WORK = Path.of("target").toAbsolutePath();
    public static final Path REPOSITORY = WORK.resolve("repository");
    public static final String DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1";

    /** Global settings that put the host's repository before the network. */
    public static final Path SETTINGS = WORK.resolve("settings.xml");

    static {
        install("..", "fpc-parent");
        install("../fpc-maven-plugin", "fpc-maven-plugin");
        install("../fpc-archetype", "fpc-archetype");
        String repository = "<id>host</id><url>"
                + Path.of(System.getProperty("it.hostRepository")).toUri() + "</url>"
                + "<releases><checksumPolicy>ignore</checksumPolicy></releases><snapshots><enabled>false</enabled></snapshots>";
        Folders.write(SETTINGS, """
                <settings>
                  <pluginGroups><pluginGroup>dev.fpcmaven</pluginGroup></pluginGroups>
                  <profiles><profile>
                    <id>host</id>
                    <repositories><repository>%1$s</repository></repositories>
                    <pluginRepositories><pluginRepository>%1$s</pluginRepository></pluginRepositories>
                  </profile></profiles>
                  <activeProfiles><activeProfile>host</activeProfile></activeProfiles>
                </settings>
                """.formatted(repository));
        Folders.write(REPOSITORY.resolve("dev/fpcmaven/maven-metadata-local.xml"), """
                <metadata><plugins><plugin><prefix>fpc</prefix><artifactId>fpc-maven-plugin</artifactId></plugin></plugins></metadata>
                """);
    }

    /** The Maven that runs the tests. */
    public static Maven current() {
        return new Maven(Path.of(System.getProperty("it.mavenHome")));
    }

    public static Maven version(String version) {
        return new Maven(unpacked("org.apache.maven:apache-maven:" + version + ":tar.gz:bin")
                .resolve("apache-maven-" + version));
    }

    /** Maven 4 as it will be once it has dropped {@code maven-compat}. */
    public static Maven withoutCompatibilityLayer() {
        Maven four = version("4.0.0-rc-6");
        Folders.delete(four.home.resolve("lib/maven-compat-4.0.0-rc-6.jar"));
        return four;
    }

    /** The folder that an archive from the repository is unpacked in. */
    public static synchronized Path unpacked(String artifact) {
        Path folder = WORK.resolve("tools").resolve(artifact.replace(':', '_'));
        if (!Files.exists(folder.resolve("done"))) {
            Folders.delete(folder);
            Folders.write(folder.resolve("started"), "");
            // With the host's repository, which outlives target, so that a large download is made once.
            Command.run(
                            folder,
                            current().home.resolve("bin/mvn"),
                            "-B",
                            "-q",
                            "-Dmaven.repo.local=" + System.getProperty("it.hostRepository"),
                            DEPENDENCY_PLUGIN + ":unpack",
                            "-Dartifact=" + artifact,
                            "-DoutputDirectory=" + folder,
                            "-DmarkersDirectory=" + folder.resolve("markers"),
                            "-Dmdep.overWriteReleases=true")
                    .success();
            Folders.write(folder.resolve("done"), "");
        }
        return folder;
    }

    /** A batch-mode run in a folder. */
    public ProcessBuilder command(Path directory, List<String> arguments) {
        ProcessBuilder builder = interactiveCommand(directory, arguments);
        builder.command().add(1, "-B");
        return builder;
    }

    public ProcessBuilder interactiveCommand(Path directory, List<String> arguments) {
        List<String> words = new ArrayList<>(List.of(
                home.resolve("bin/mvn").toString(),
                "-ntp",
                "-gs",
                SETTINGS.toString(),
                "-Dmaven.repo.local=" + REPOSITORY));
        // Downloads go to files of their own, as two tests may want one artifact at once.
        words.add("-Daether.connector.resumeDownloads=false");
        words.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(words).directory(directory.toFile());
        builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
        builder.environment().put("LANG", "C.UTF-8");
        builder.environment()
                .keySet()
                .removeAll(List.of("MAVEN_PROJECTBASEDIR", "MAVEN_CMD_LINE_ARGS", "MAVEN_ARGS", "MAVEN_HOME"));
        return builder;
    }

    private static void install(String module, String artifactId) {
        Path folder = REPOSITORY.resolve("dev/fpcmaven").resolve(artifactId);
        String name = artifactId + "-" + VERSION;
        Folders.delete(folder);
        Folders.copy(Path.of(module, "pom.xml"), folder.resolve(VERSION).resolve(name + ".pom"));
        if (!artifactId.equals("fpc-parent")) {
            Folders.copy(
                    Path.of(module, "target", name + ".jar"),
                    folder.resolve(VERSION).resolve(name + ".jar"));
        }
        Folders.write(folder.resolve("maven-metadata-local.xml"), """
                <metadata><groupId>dev.fpcmaven</groupId><artifactId>%s</artifactId>
                <versioning><release>%2$s</release><versions><version>%2$s</version></versions></versioning></metadata>
                """.formatted(artifactId, VERSION));
    }
}

package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the modules {@code secret} and {@code tool} through Maven's release plugin, with the manual's profile and a key of its own. */
final class Release implements AutoCloseable {
    private final Project project;
    private final Path keys;

    Release(Project project, String repositories) {
        this.project = project;
        this.keys = project.directory().resolveSibling("keys");
        Matcher profile =
                Pattern.compile("(?s)<profile>.*?</profile>").matcher(Folders.read(Path.of("../docs/publishing.md")));
        assertThat(profile.find()).isTrue();
        String origin = project.directory().resolveSibling("origin.git").toString();
        project.pom("pom")
                .artifactId("all")
                .version("3.0-SNAPSHOT")
                .modules("secret", "tool")
                .xml(repositories + "<profiles>" + profile.group()
                        + "</profiles><scm><developerConnection>scm:git:file://" + origin
                        + "</developerConnection></scm>")
                .write()
                .file(".gitignore", "target\n");
        for (String module : List.of("secret", "tool")) {
            project.replace(
                    module + "/pom.xml",
                    "</modelVersion>",
                    "</modelVersion><parent><groupId>" + project.groupId()
                            + "</groupId><artifactId>all</artifactId><version>3.0-SNAPSHOT</version></parent>");
        }
        run("mkdir", "-m700", keys);
        run(
                "gpg",
                "--batch",
                "--passphrase",
                "",
                "--quick-gen-key",
                "Release <release@example.com>",
                "ed25519",
                "sign",
                "never");
        run("git", "init", "-q", "--bare", "-b", "main", origin);
        run("git", "init", "-q", "-b", "main");
        run("git", "add", "-A");
        run("git", "commit", "-q", "-m", "Begin");
    }

    void prepareAndPerform(String settings) {
        String plugin = "org.apache.maven.plugins:maven-release-plugin:3.1.1";
        String log = Command.run(
                        asReleaser(project.command(
                                plugin + ":prepare",
                                plugin + ":perform",
                                settings,
                                "-DreleaseProfiles=release",
                                "-DpreparationGoals=verify",
                                "-Dgoals=deploy",
                                "-Darguments=-Dfpc.cacheDirectory=" + project.cache())),
                        "")
                .success();
        assertThat(log).as("what is released is not taken from the cache").contains("(full rebuild)");
    }

    @Override
    public void close() {
        run("gpgconf", "--kill", "gpg-agent");
    }

    private void run(Object... words) {
        Command.run(asReleaser(Command.builder(project.directory(), words)), "").success();
    }

    private ProcessBuilder asReleaser(ProcessBuilder process) {
        process.environment()
                .putAll(Map.of(
                        "GNUPGHOME",
                        keys.toString(),
                        "GIT_AUTHOR_NAME",
                        "Release",
                        "GIT_COMMITTER_NAME",
                        "Release",
                        "EMAIL",
                        "release@example.com",
                        "GIT_CONFIG_GLOBAL",
                        "/dev/null"));
        return process;
    }
}

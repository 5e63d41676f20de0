package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * A user's project, written or copied by a test. Each has a groupId and a cache of its own, which its modules and the projects
 * {@link #beside} it share.
 */
public record Project(Path directory, String groupId, Path cache, Maven maven) {
    /** The target of the compiler on the PATH. */
    public static final String HOST =
            Command.run(Path.of("."), "fpc", "-iTPTO").success().strip().replace(' ', '-');

    private static final Pattern PLUGIN_VERSION = Pattern.compile("fpc-maven-plugin</artifactId>\\s*<version>(.*?)<");

    public static Project in(Path temporary) {
        String groupId = "it.g" + UUID.randomUUID().toString().substring(0, 8);
        return new Project(temporary.resolve("project"), groupId, temporary.resolve("cache"), Maven.current());
    }

    /** A copy of a folder of {@code it/projects}. Its own groupId keeps it apart in the shared local repository. */
    public static Project copyOf(String name, Path temporary) {
        return in(temporary).copy(name);
    }

    /** Fills this project with a folder of {@code it/projects}, without what building it in place has left there. */
    public Project copy(String name) {
        Path original = Path.of("projects", name);
        assertThat(original).isDirectory();
        for (Path file : Folders.files(original)) {
            String relative = original.relativize(file).toString();
            if (file.endsWith("pom.xml") && !isOutput(relative)) {
                String pom = Folders.read(file);
                assertThat(PLUGIN_VERSION.matcher(pom).results())
                        .as("the plugin's version in %s", file)
                        .allMatch(version -> version.group(1).equals(Maven.VERSION));
                file(relative, pom.replace("<groupId>it.projects<", "<groupId>" + groupId + "<"));
            } else if (!isOutput(relative)) {
                Folders.copy(file, path(relative));
            }
        }
        return this;
    }

    private static boolean isOutput(String relative) {
        return ("/" + relative).contains("/target/");
    }

    /** A module of this project. */
    public Project module(String name) {
        return new Project(directory.resolve(name), groupId, cache, maven);
    }

    /** Another project on the same machine. */
    public Project beside(String name) {
        return new Project(directory.resolveSibling(name), groupId, cache, maven);
    }

    public Project with(Maven other) {
        return new Project(directory, groupId, cache, other);
    }

    public Project withCache(Path other) {
        return new Project(directory, groupId, other, maven);
    }

    /** Starts this project's POM, with the folder's name as its artifactId. */
    public Pom pom(String packaging) {
        return new Pom(this, packaging);
    }

    public Path path(String relative) {
        return directory.resolve(relative);
    }

    public Project file(String relative, String text) {
        Folders.write(path(relative), text);
        return this;
    }

    /** Edits a file, which must hold the old text. */
    public Project replace(String relative, String before, String after) {
        String text = Folders.read(path(relative));
        assertThat(text).contains(before);
        return file(relative, text.replace(before, after));
    }

    /** A file in {@code src/main/pascal}. */
    public Project source(String name, String text) {
        return file("src/main/pascal/" + name, text);
    }

    /** A unit whose function {@code <name>Value} returns a string expression. */
    public Project unit(String name, String uses, String expression) {
        return source(
                name + ".pas",
                "unit %1$s; interface %2$s function %1$sValue: string; implementation function %1$sValue: string; begin Result := %3$s end; end."
                        .formatted(name, uses.isEmpty() ? "" : "uses " + uses + ";", expression));
    }

    /** A program that prints an expression. */
    public Project program(String name, String uses, String expression) {
        return source(
                name + ".pas",
                "program %s; %s begin WriteLn(%s) end."
                        .formatted(name, uses.isEmpty() ? "" : "uses " + uses + ";", expression));
    }

    public ProcessBuilder command(String... arguments) {
        List<String> all = new ArrayList<>(List.of("-Dfpc.cacheDirectory=" + cache));
        all.addAll(List.of(arguments));
        return maven.command(directory, all);
    }

    /** Runs Maven, which must succeed, and returns its output. */
    public String mvn(String... arguments) {
        return Command.run(command(arguments), "").success();
    }

    /** Runs Maven, which must fail without a stack trace, and returns its output. */
    public String mvnFails(String... arguments) {
        return Command.run(command(arguments), "").failure();
    }

    public Path binary(String name) {
        return path("target/bin/" + HOST + "/" + name);
    }

    /** Runs a program that was built, and returns what it printed. */
    public String run(String name) {
        return Command.run(directory, binary(name)).success().strip();
    }

    /** Where this project's group is in the local repository. */
    public Path installed() {
        return Maven.REPOSITORY.resolve(groupId.replace('.', '/'));
    }
}

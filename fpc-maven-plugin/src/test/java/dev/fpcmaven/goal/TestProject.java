package dev.fpcmaven.goal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.generation.Application;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.maven.project.Configuration;
import dev.fpcmaven.maven.project.Execution;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.ModuleFolders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A Maven project that needs no Maven: its POM is the fields of this class. Goals run on it through a {@link ReactorRun}. */
public final class TestProject {
    public final Path root;
    public final Packaging packaging;
    public Configuration configuration = Configuration.EMPTY;
    public Optional<Application> application = Optional.empty();
    public final Map<String, Execution> executions = new LinkedHashMap<>();
    public final Map<String, String> properties = new HashMap<>();
    public final List<TestProject> siblings = new ArrayList<>();
    public final Map<TestProject, Scope> scopes = new HashMap<>();
    public final List<Dependency> artifacts = new ArrayList<>();
    public final List<Path> testFolders = new ArrayList<>();

    /** The program among the tests that {@code test} runs, if there is one. */
    public Optional<String> testProgram = Optional.empty();

    public TestProject(Path root, Packaging packaging) {
        this.root = root;
        this.packaging = packaging;
        Stream.of("compile", "test", "package").forEach(goal -> state("default-" + goal, Configuration.EMPTY, goal));
        file("pom.xml", "<project/>");
    }

    /** A configuration with one setting. */
    public static Configuration setting(Setting setting, String... values) {
        return Configuration.EMPTY.with(setting, List.of(values));
    }

    /** Gives an execution settings of its own. Without goals, it keeps those that it has. */
    public TestProject state(String id, Configuration own, String... goals) {
        Map<Setting, String> stated = new EnumMap<>(Setting.class);
        own.values().keySet().forEach(setting -> stated.put(setting, "the execution " + id));
        executions.put(
                id, new Execution(id, goals.length == 0 ? executions.get(id).goals() : Set.of(goals), stated, own));
        return this;
    }

    public Coordinates coordinates() {
        return new Coordinates("test", FileTrees.name(root), "1");
    }

    List<Path> allTestFolders() {
        return testFolders.isEmpty() ? List.of(path(ModuleFolders.TESTS)) : testFolders;
    }

    public Path path(String relative) {
        return root.resolve(relative).normalize();
    }

    public TestProject file(String relative, String text) {
        return file(relative, text.getBytes(UTF_8));
    }

    public TestProject file(String relative, byte[] bytes) {
        TestModule.unchecked(() -> {
            FileTrees.writeAtomically(path(relative), bytes);
            return this;
        });
        return this;
    }

    public TestProject source(String name, String text) {
        return file("src/main/pascal/" + name, text);
    }

    /** A program named {@code app} that prints an expression. */
    public TestProject app(String declarations, String expression) {
        return source("app.pas", "program app; " + declarations + " begin WriteLn(" + expression + ") end.");
    }

    public TestProject delete(String relative) {
        return TestModule.unchecked(() -> {
            FileTrees.delete(path(relative));
            return this;
        });
    }

    /** Assembles an object file whose variable {@code answer} has a value. */
    public TestProject object(String relative, int answer) {
        file(relative + ".s", ".data\n.globl answer\nanswer: .long " + answer + "\n.section .note.GNU-stack,\"\"\n");
        execute("as", relative + ".s", "-o", relative);
        return delete(relative + ".s");
    }

    public Path binary(String name) {
        return path("target/bin/" + TestModule.COMPILER.host() + "/" + name);
    }

    public String run(String program) {
        return execute(binary(program).toString());
    }

    public String execute(String... command) {
        ChildProcess.Outcome outcome = TestModule.unchecked(() -> ChildProcess.run(List.of(command), root));
        assertThat(outcome.exitCode()).as(outcome.output()).isZero();
        return outcome.output().replace("\0", "").strip();
    }
}

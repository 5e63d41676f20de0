package dev.fpcmaven.goal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.lazarus.ide.LazarusWorkspace;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.stream.Stream;

/** Runs {@code fpc:lazarus} in this process, and the installed {@code lazbuild} with a configuration of its own. */
record Ide(Path home) {
    static Goal goal(TestProject project, boolean check) {
        return new LazarusGoal(
                new LazarusWorkspace.Request(project.path("target/lazarus"), false, check),
                ReactorRun.testsOf(project),
                project.root);
    }

    /** Returns the log. Libraries come first. */
    static String write(TestProject... projects) {
        return run(false, projects);
    }

    static String check(TestProject... projects) {
        return run(true, projects);
    }

    private static String run(boolean check, TestProject... projects) {
        ReactorRun run = ReactorRun.withoutCache();
        for (TestProject project : projects) {
            run.upTo(project.packaging == Packaging.LIBRARY ? "compile" : "generate", project)
                    .run(project, "default-cli", "lazarus", goal(project, check));
        }
        return run.log.text();
    }

    void build(TestProject project, String... arguments) {
        project.execute(Stream.concat(
                        Stream.of("lazbuild", "--pcp=" + home, "--lazarusdir=/usr/lib/lazarus/default"),
                        Stream.of(arguments))
                .toArray(String[]::new));
    }

    /** What the IDE's build of the program {@code app} prints. */
    String output(TestProject project) {
        build(project, "src/main/pascal/app.lpi");
        return project.execute(project.path(".fpc-ide/bin/app").toString());
    }

    /** Changes a file as a person would, and later than the last build. */
    static void edit(TestProject project, String file, String before, String after) throws IOException {
        String text = Files.readString(project.path(file));
        assertThat(text).contains(before);
        Files.setLastModifiedTime(
                project.file(file, text.replace(before, after)).path(file),
                FileTime.from(Instant.now().plusSeconds(5)));
    }
}

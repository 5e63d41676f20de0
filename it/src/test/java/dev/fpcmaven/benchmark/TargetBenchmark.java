package dev.fpcmaven.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.it.Project;

/** A program with tests that uses the FCL, for another processor and for this one. */
final class TargetBenchmark {
    private static final String CROSS = "-Dfpc.target=i386-linux";

    private final Project root;
    private final Timings timings;
    private int edits;

    TargetBenchmark(Project root, Timings timings) {
        this.root = root;
        this.timings = timings;
    }

    void run(int rounds) throws Exception {
        for (int round = 0; round < rounds; round++) {
            Project project = root.beside("target-" + round)
                    .withCache(root.cache().resolveSibling("target-cache-" + round))
                    .copy("json-for-any-target");
            timings.time(
                    "first for a target",
                    () -> assertThat(project.mvn("package", CROSS, "-Dfpc.runner=auto"))
                            .contains("Building the compiler", "Tests run: 1"));
            project.mvn("package");
            for (int i = 0; i < 3; i++) {
                later(project, "native", "-Dfpc.target=host");
                later(project, "cross", CROSS);
            }
        }
    }

    private void later(Project project, String kind, String target) throws Exception {
        project.unit("counter", "", "'" + ++edits + "'").program("app", "price, counter", "Triple, counterValue");
        timings.time(
                kind + " edit",
                () -> assertThat(project.mvn("-o", "compile", target)).containsIgnoringCase("linking app"));
        timings.time(
                kind + " no change",
                () -> assertThat(project.mvn("-o", "compile", target)).contains("Nothing to compile"));
    }

    void report() {
        timings.row("first `package` for i386-linux, with tests", "first for a target", "one minute", () -> 60, 1.0);
        timings.row(
                "an edit, for i386-linux", "cross edit", "for this machine", () -> timings.median("native edit"), 1.0);
        timings.row(
                "no change, for i386-linux",
                "cross no change",
                "for this machine",
                () -> timings.median("native no change"),
                1.0);
    }
}

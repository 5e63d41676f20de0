package dev.fpcmaven.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.it.Background;
import dev.fpcmaven.it.Command;
import dev.fpcmaven.it.FclWorkload;
import dev.fpcmaven.it.Folders;
import dev.fpcmaven.it.Maven;
import dev.fpcmaven.it.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times the plugin and its peers in turns. {@code scripts/benchmark} runs it; {@code docs/performance.md} explains it. */
public final class Benchmark {
    private static final String EDITED = "fcl-json/src/main/pascal/fpjson.pp";

    private final Timings timings = new Timings();
    private final Project root;
    private final int rounds;
    private Optional<CastleBenchmark> castle = Optional.empty();
    private int edits;

    private Benchmark(Path folder, int rounds) {
        this.root = Project.in(folder);
        this.rounds = rounds;
    }

    /** Takes the number of rounds, then any of: fcl, castle, watch, scale, forks, targets. */
    public static void main(String[] arguments) throws Exception {
        Path folder = Maven.WORK.resolve("benchmark");
        Folders.delete(folder);
        Benchmark benchmark = new Benchmark(folder, arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5);
        benchmark.run(
                arguments.length > 1
                        ? List.of(arguments)
                        : List.of("fcl", "castle", "watch", "scale", "forks", "targets"));
        benchmark.report();
    }

    private void run(List<String> parts) throws Exception {
        if (parts.contains("fcl") || parts.contains("watch")) {
            Project eleven = FclWorkload.elevenModules(root);
            eleven.mvn("compile");
            Peers peers = new Peers(eleven);
            peers.cleanFpc();
            peers.fpc();
            if (parts.contains("fcl")) {
                fcl(eleven, peers);
            }
            if (parts.contains("watch")) {
                watch(eleven, peers);
            }
        }
        if (parts.contains("castle")) {
            castle = Optional.of(new CastleBenchmark(root, timings));
            castle.get().run(rounds);
        }
        if (parts.contains("scale")) {
            scale();
        }
        if (parts.contains("forks")) {
            forks();
        }
        if (parts.contains("targets")) {
            new TargetBenchmark(root, timings).run(rounds);
        }
    }

    private void fcl(Project eleven, Peers peers) throws Exception {
        Project one = FclWorkload.oneModule(root.beside("one"));
        for (int round = 0; round < rounds; round++) {
            peers.cleanFpmake();
            timings.time("fpmake cold", peers::fpmake);
            clean(eleven);
            timings.time("eleven cold", () -> eleven.mvn("-o", "compile", "-T1C", "-Dfpc.cache=false"));
            peers.cleanFpc();
            timings.time("fpc cold", peers::fpc);
            clean(one);
            timings.time("one cold", () -> one.mvn("-o", "compile", "-Dfpc.cache=false"));
            clean(eleven);
            timings.time(
                    "cache warm",
                    () -> assertThat(eleven.mvn("-o", "compile", "-T1C")).doesNotContain("Compiling"));
            timings.time("validate", () -> eleven.mvn("-o", "validate"));
            timings.time(
                    "no change", () -> assertThat(eleven.mvn("-o", "compile")).doesNotContain("Compiling", "Linking"));
            edit(eleven);
            timings.time(
                    "edit", () -> assertThat(eleven.mvn("-o", "compile")).contains("Compiling 1 of", "Linking demo"));
            editWithFpc(peers, "fpc edit");
        }
        assertThat(List.of(eleven.module("app").run("demo"), one.run("demo"))).containsOnly(FclWorkload.EXPECTED_MD5);
    }

    private void watch(Project eleven, Peers peers) throws Exception {
        try (Background watch =
                new Background(eleven.command("-o", "fpc:watch"), root.cache().resolveSibling("watch.log"))) {
            watch.await("the first build", () -> watch.output().contains("Watching"));
            for (int round = 0; round < 2 * rounds; round++) {
                int start = watch.output().length();
                timings.time("watch edit", () -> {
                    edit(eleven);
                    watch.await(
                            "the rebuild",
                            () -> watch.output().substring(start).matches("(?s).*Linking demo.*Built in.*"));
                });
                editWithFpc(peers, "fpc edit beside watch");
            }
        }
    }

    private void scale() throws Exception {
        List<Project> projects = Stream.of(500, 5000).map(this::generated).toList();
        for (int round = 0; round < rounds; round++) {
            for (Project project : projects) {
                ProcessBuilder maven = project.command("-o", "compile", "-Dfpc.cache=false");
                maven.environment().merge("MAVEN_OPTS", " -Xmx256m", String::concat);
                clean(project);
                timings.time(
                        project.directory().getFileName() + " cold",
                        () -> Command.run(maven, "").success());
                timings.time(
                        project.directory().getFileName() + " no change",
                        () -> Command.run(maven, "").success());
            }
        }
    }

    private void forks() throws Exception {
        Project project = root.beside("forks").pom("fpc-library").write().unit("nothing", "", "''");
        for (int i = 0; i < 8; i++) {
            project.file("src/test/pascal/busy" + i + ".pas", """
                    unit busy%1$d; interface uses fpcunit, testregistry;
                    type TBusy%1$d = class(TTestCase) published procedure TestSpin; end;
                    implementation
                    procedure TBusy%1$d.TestSpin; var i, x: QWord;
                    begin x := 1; for i := 1 to 1500000000 do x := x * 3 + i; AssertTrue(x <> 0) end;
                    initialization RegisterTest(TBusy%1$d) end.""".formatted(i));
        }
        project.mvn("test", "-DforkCount=2");
        for (int round = 0; round < rounds; round++) {
            timings.time("one fork", () -> project.mvn("-o", "test", "-DforkCount=1"));
            timings.time("two forks", () -> project.mvn("-o", "test", "-DforkCount=2"));
        }
    }

    /** Units that each use three earlier ones, and a program that uses the last. */
    private Project generated(int count) {
        Project project = root.beside(count + "-units").pom("fpc-program").write();
        Random random = new Random(count);
        for (int i = 0; i < count; i++) {
            List<String> used = i == 0
                    ? List.of()
                    : random.ints(3, 0, i)
                            .distinct()
                            .mapToObj(other -> "u" + other)
                            .toList();
            String routines = IntStream.range(0, 10)
                    .mapToObj(n -> "function R" + n + "(x: integer): string; begin Str(x * " + n + ", Result) end;\n")
                    .collect(Collectors.joining());
            project.source(
                    "p" + i / 100 + "/u" + i + ".pas",
                    "unit u%1$d; interface %2$s function u%1$dValue: string; implementation %3$s function u%1$dValue: string; begin Result := R1(1)%4$s end; end."
                            .formatted(
                                    i,
                                    used.isEmpty() ? "" : "uses " + String.join(", ", used) + ";",
                                    routines,
                                    used.isEmpty() ? "" : " + " + used.get(0) + "Value"));
        }
        return project.program("main", "u" + (count - 1), "u" + (count - 1) + "Value");
    }

    private void editWithFpc(Peers peers, String name) throws Exception {
        edit(peers.project());
        // The compiler sees an edit only if the file's time has moved by seconds.
        Files.setLastModifiedTime(
                peers.project().path(EDITED), FileTime.from(Instant.now().plusSeconds(10L * edits)));
        timings.time(name, peers::fpc);
    }

    /** Changes one literal in one routine's body to one that has not been compiled before. */
    private void edit(Project project) {
        String text = Folders.read(project.path(EDITED));
        String edited = text.replaceFirst("Result:='null\\d*';", "Result:='null" + (1000 + ++edits) + "';");
        assertThat(edited).isNotEqualTo(text);
        project.file(EDITED, edited);
    }

    private static void clean(Project project) {
        Folders.delete(project.path("target"));
        FclWorkload.PARTS.forEach(
                part -> Folders.delete(project.module(part.name()).path("target")));
        Folders.delete(project.path("app/target"));
    }

    private void report() {
        System.out.println("| case | ours | against | its time | ratio | target |\n|---|---|---|---|---|---|");
        timings.row(
                "cold, eleven modules, `-T1C`, cache off",
                "eleven cold",
                "`fpmake compile -bu -T 2`",
                () -> timings.median("fpmake cold"),
                1.05);
        timings.row(
                "cold, one module, cache off",
                "one cold",
                "`fpc`, one build unit",
                () -> timings.median("fpc cold"),
                0.8);
        timings.row(
                "after `clean`, cache warm", "cache warm", "fpmake, cold", () -> timings.median("fpmake cold"), 0.35);
        timings.row("no change", "no change", "`mvn validate`", () -> timings.median("validate"), 1.2);
        timings.row(
                "one body edit",
                "edit",
                "no change, plus `fpc` for the edit",
                () -> timings.median("no change") + timings.median("fpc edit"),
                1.0);
        timings.row(
                "that edit under `fpc:watch`",
                "watch edit",
                "`fpc` for the edit",
                () -> timings.median("fpc edit beside watch"),
                1.0);
        timings.row(
                "5,000 units, cold, 256 MB heap",
                "5000-units cold",
                "500 units",
                () -> timings.median("500-units cold"),
                11);
        timings.row(
                "5,000 units, no change, 256 MB heap",
                "5000-units no change",
                "500 units",
                () -> timings.median("500-units no change"),
                11);
        timings.row(
                "CPU-bound tests, `-DforkCount=2`", "two forks", "one process", () -> timings.median("one fork"), 0.65);
        new TargetBenchmark(root, timings).report();
        castle.ifPresent(CastleBenchmark::report);
    }
}

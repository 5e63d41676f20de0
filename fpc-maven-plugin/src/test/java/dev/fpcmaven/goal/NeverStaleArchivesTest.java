package dev.fpcmaven.goal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * After any change to anything that a build reads, and whatever another build does between two goals, all that ships is
 * what a clean build with an empty cache gives. {@code -Dsteps=N} sets the length of each run.
 */
class NeverStaleArchivesTest {
    private static final List<String> GOALS = List.of("generate", "compile", "test", "package");

    /** Of one length, since debug information holds the folder's path. */
    private static final String REBUILT = "rebuilt-here";

    private static final String CLEAN = "cleanly-here";

    /** Is called before each goal, by its number in the run, and says whether to run it. */
    private interface BeforeGoal {
        boolean allows(int goal, TestProject lib, TestProject app);
    }

    @Property(tries = 2, seed = "20261221", shrinking = ShrinkingMode.OFF, edgeCases = net.jqwik.api.EdgeCasesMode.NONE)
    void aRebuildShipsWhatACleanBuildShips(@ForAll long seed) throws IOException {
        Path folder = Files.createTempDirectory("never-stale");
        try {
            Random random = new Random(seed + Long.getLong("offset", 0));
            RandomReactor reactor = new RandomReactor(random);
            List<Dependency> bases = IntStream.range(0, RandomReactor.VERSIONS)
                    .mapToObj(version -> publishBase(folder, version))
                    .toList();
            int steps = Integer.getInteger("steps", 25);
            for (int step = 0; step < steps; step++) {
                String change = reactor.change();
                Optional<Path> cache = Optional.of(folder.resolve("cache")).filter(any -> random.nextInt(8) > 0);
                int intrusion = random.nextInt(5) == 0 ? 1 + random.nextInt(2 * GOALS.size() - 1) : -1;
                // Through the library's jar, the program must come out as it does in the reactor.
                boolean throughJar = random.nextBoolean() && reactor.libraryCanBeConsumed();

                Map<String, String> rebuilt = build(
                        reactor,
                        folder.resolve(REBUILT),
                        bases,
                        new ReactorRun(cache),
                        intrusion(cache, intrusion),
                        throughJar && intrusion < 0 && random.nextBoolean());
                FileTrees.delete(folder.resolve(CLEAN));
                // It runs no tests, so whatever those do to what ships shows as a difference.
                Map<String, String> clean = build(
                        reactor,
                        folder.resolve(CLEAN),
                        bases,
                        new ReactorRun(Optional.of(folder.resolve(CLEAN + "/cache"))),
                        (goal, lib, app) -> !GOALS.get(goal % GOALS.size()).equals("test"),
                        throughJar);

                String where = "step %d: %s; another build before goal %d".formatted(step, change, intrusion);
                assertThat(rebuilt)
                        .as(where)
                        .containsEntry("output", reactor.expectedOutput())
                        .isEqualTo(clean);
            }
        } finally {
            FileTrees.delete(folder);
        }
    }

    /** Builds both modules, and gives the program's output and a hash of each file that ships. */
    private static Map<String, String> build(
            RandomReactor reactor,
            Path folder,
            List<Dependency> bases,
            ReactorRun run,
            BeforeGoal before,
            boolean throughJar)
            throws IOException {
        TestProject lib = reactor.writeLibrary(folder, bases);
        TestProject app = reactor.writeProgram(folder, bases);
        app.siblings.add(lib);

        Map<String, String> shipped = new TreeMap<>();
        int goals = 0;
        for (TestProject project : List.of(lib, app)) {
            for (String goal : GOALS) {
                if (before.allows(goals++, lib, app)) {
                    run.phase(project, goal);
                }
            }
            run.archives(project)
                    .forEach((name, archive) -> ReactorRun.entries(archive)
                            .forEach((entry, content) ->
                                    shipped.put(project.coordinates() + name + "!" + entry, hash(content))));
            if (throughJar && project == lib) {
                app.siblings.clear();
                app.artifacts.add(run.published(lib));
            }
        }
        try (Stream<Path> walk = Files.walk(app.binary(""))) {
            for (Path file : walk.toList()) {
                shipped.put(
                        "bin/" + app.binary("").relativize(file),
                        Files.isDirectory(file)
                                ? "folder"
                                : Files.isExecutable(file) + hash(Files.readString(file, ISO_8859_1)));
            }
        }
        shipped.put("output", app.run("app"));
        if (reactor.hasDebugInformation()) {
            // It names the folder that a dependency was compiled in, which differs between a jar and a sibling.
            shipped.keySet().removeIf(name -> name.matches("(bin/|.*!)(app|tool)"));
        }
        return shipped;
    }

    /** Before one of the goals, another build with other settings uses the same folders and cache. */
    private static BeforeGoal intrusion(Optional<Path> cache, int before) {
        return (goal, lib, app) -> {
            if (goal == before) {
                ReactorRun other = new ReactorRun(cache);
                other.options = TestProject.setting(Setting.EXTRA_DEFINES, "OTHER");
                other.properties.putAll(Map.of("level", "77", "motto", "another"));
                other.upTo("compile", lib, app);
            }
            return true;
        };
    }

    private static Dependency publishBase(Path folder, int version) {
        TestProject base = new TestProject(folder.resolve("version" + version + "/base"), Packaging.LIBRARY)
                .source("base.pas", RandomReactor.base(version));
        base.configuration = TestProject.setting(Setting.DISTRIBUTION, version == 0 ? "source" : "both");
        return ReactorRun.withoutCache().upTo("package", base).published(base);
    }

    private static String hash(String content) {
        return Digest.ofParts(content.replace(CLEAN, REBUILT)).hex().substring(0, 12);
    }
}

package dev.fpcmaven.engine.suite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.WholeSources;
import dev.fpcmaven.io.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The compiler's own test suite, through plain {@code fpc} and through the engine. A fixed sample runs, unless the
 * property {@code suite} holds a regular expression for the tests' paths.
 */
@Tag("slow")
class CompilerSuiteTest {
    private static final int TESTS_IN_A_MODULE = 20;
    private static final int ONE_IN = 40;

    /** These need something of the engine that no other test does. */
    private static final String ALWAYS = "webtbs/tw(35136|11568).pp";

    /** Tests of what the manual lists as different from {@code fpc}. */
    private static final Set<String> DELIBERATE = Set.of("test/tarray5.pp", "tbs/tb0150.pp", "webtbs/tw9450a.pp");

    @TempDir
    Path scratch;

    @Test
    void whatFpcPassesTheEnginePasses() throws IOException, InterruptedException, ExecutionException {
        Path suite = WholeSources.folder().resolve("tests");
        List<SuiteCase> tests = chosen(suite);
        List<Callable<SuiteComparison.Result>> modules = new ArrayList<>();
        Map<String, List<SuiteCase>> alike = tests.stream()
                .collect(Collectors.groupingBy(
                        test -> test.file().getParent() + " " + test.options(), TreeMap::new, Collectors.toList()));
        for (List<SuiteCase> group : alike.values()) {
            for (int from = 0; from < group.size(); from += TESTS_IN_A_MODULE) {
                List<SuiteCase> part = group.subList(from, Math.min(group.size(), from + TESTS_IN_A_MODULE));
                modules.add(new SuiteComparison(suite, part, Files.createTempDirectory(scratch, "tests"))::run);
            }
        }

        List<PlainRun> passed = new ArrayList<>();
        Map<String, String> differences = new TreeMap<>();
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            for (Future<SuiteComparison.Result> result :
                    modules.stream().map(pool::submit).toList()) {
                passed.addAll(result.get().passed());
                differences.putAll(result.get().differences());
                result.get()
                        .differences()
                        .forEach((name, why) -> System.out.printf("%s: %.600s%n", name, why.replace('\n', ' ')));
            }
        } finally {
            pool.shutdownNow();
        }

        System.out.printf(
                "%d tests apply, fpc passes %d (%d run, %d must not compile), and the engine differs in %d%n",
                tests.size(),
                passed.size(),
                passed.stream().filter(run -> run.result().isPresent()).count(),
                passed.stream().filter(run -> run.test().mustNotCompile()).count(),
                differences.size());
        assertThat(passed).as("tests that fpc passes").hasSizeGreaterThan(tests.size() * 3 / 4);
        assertThat(differences.keySet())
                .containsExactlyInAnyOrderElementsOf(tests.stream()
                        .map(SuiteCase::name)
                        .filter(DELIBERATE::contains)
                        .toList());
    }

    private static List<SuiteCase> chosen(Path suite) throws IOException {
        String wanted = System.getProperty("suite");
        List<SuiteCase> tests = new ArrayList<>();
        for (String folder : List.of("test", "tbs", "webtbs")) {
            for (Path file : FileTrees.files(suite.resolve(folder), inner -> !inner.endsWith("jvm"))) {
                String name = FileTrees.relative(suite, file);
                boolean isChosen = wanted == null
                        ? name.hashCode() % ONE_IN == 0 || name.matches(ALWAYS) || DELIBERATE.contains(name)
                        : name.matches(wanted);
                if (isChosen && FileTrees.name(file).matches("t.*\\.pp")) {
                    tests.add(SuiteCase.read(suite, file));
                }
            }
        }
        return tests.stream()
                .filter(test -> test.applies(TestModule.COMPILER.host()))
                .sorted(Comparator.comparing(SuiteCase::name))
                .toList();
    }
}

package dev.fpcmaven.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.api.BuildRequest;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.Demand;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.testing.build.TestSources;
import dev.fpcmaven.testing.build.TestedModule;
import dev.fpcmaven.testing.report.Tally;
import dev.fpcmaven.testing.run.RunOptions;
import dev.fpcmaven.testing.run.TestFilter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;

/** A library with tests, built and run in this process. Its units are in {@code src} and its tests in {@code tests}. */
final class TestedLibrary {
    final TestModule module;
    Settings settings = Settings.NONE;
    List<String> runnerUnits = List.of();
    boolean runUnregistered = true;
    List<String> programs = List.of();
    int reruns;
    Optional<Path> programFolder = Optional.empty();
    Optional<Consumer<String>> echo = Optional.empty();
    List<String> arguments = List.of();
    List<String> launcher = List.of();
    String variant = "";
    String filter = "";
    Duration timeout = Duration.ofSeconds(60);
    int forks = 1;
    boolean leaks;
    Optional<Double> coverage = Optional.empty();

    /** Of the latest run. */
    RecordingLog log = new RecordingLog();

    TestedLibrary(Path root) {
        module = new TestModule(root);
        module.product = Product.UNITS;
    }

    Path path(String relative) {
        return module.root.resolve(relative);
    }

    TestedLibrary file(String name, String text) {
        module.file("../tests/" + name, text);
        return this;
    }

    /**
     * The unit {@code <name>Tests}, with the registered class {@code T<name>}. Each test is written as {@code Name:
     * statements}, and the first is on line 3.
     *
     * @param preamble more used units, each after a comma, then a semicolon and any declarations
     */
    TestedLibrary suite(String name, String preamble, String... tests) {
        return unit(name, preamble, "RegisterTest(T" + name + ");", tests);
    }

    /** The same with its own initialization. */
    TestedLibrary unit(String name, String preamble, String initialization, String... tests) {
        StringBuilder headings = new StringBuilder();
        StringBuilder bodies = new StringBuilder();
        for (String test : tests) {
            String[] parts = test.split(":", 2);
            headings.append("procedure " + parts[0] + "; ");
            bodies.append("procedure T" + name + "." + parts[0] + "; begin " + parts[1] + " end;\n");
        }
        return file(
                name + "Tests.pas", """
                unit %1$sTests; interface uses fpcunit, testregistry, testdecorator, SysUtils; type T%1$s = class(TTestCase) published %2$s end;
                implementation uses Classes%3$s
                %4$sinitialization %5$s
                end.
                """.formatted(name, headings, preamble.replace('\n', ' '), bodies, initialization));
    }

    TestRun.Verdict verdict() {
        BuildResult main = module.build();
        log = new RecordingLog();
        TestedModule tested = new TestedModule(
                "shop",
                module.spec(),
                module.toolset,
                main,
                Optional.empty(),
                module.dependencies(List.of(), module.log),
                (spec, product, upstream, layout) -> module.engine()
                        .build(
                                new BuildRequest(
                                        new Origin.Module(new Coordinates("test", "shop", "1")),
                                        spec,
                                        product,
                                        module.toolset,
                                        upstream,
                                        layout,
                                        module.options,
                                        new InputRecord(),
                                        Demand.EVERYTHING),
                                log),
                Optional::empty);
        TestSources sources = new TestSources(
                Settings.builder()
                        .sourceDirectories(List.of(path("tests")))
                        .add(settings)
                        .build(),
                runnerUnits,
                runUnregistered,
                programs,
                Map.of());
        RunOptions options = new RunOptions(
                TestFilter.parse(filter),
                module.root,
                Map.of(),
                launcher,
                arguments,
                timeout,
                forks,
                leaks,
                coverage,
                reruns,
                echo,
                List.of(),
                programFolder);
        return TestModule.unchecked(
                new TestRun(tested, sources, options, new TestFolders(path("target"), variant), log)::run);
    }

    Tally run() {
        return verdict().tally();
    }

    /** Runs, and checks the counts. */
    void expect(int run, int failures, int errors, int skipped) {
        Tally tally = run();
        assertThat(tally).as(log.text()).isEqualTo(new Tally(run, failures, errors, skipped));
    }

    List<String> reports() {
        return FileTrees.names(path("target/surefire-reports"));
    }

    /** Every {@code testcase} in the reports, by {@code Class.Method}. */
    Map<String, Element> cases() {
        Map<String, Element> cases = new TreeMap<>();
        for (String report : reports()) {
            for (Element test : Xml.children(xml("target/surefire-reports/" + report))) {
                cases.put(
                        test.getAttribute("classname").replaceAll(".*\\.", "") + "." + test.getAttribute("name"), test);
            }
        }
        return cases;
    }

    /** The text of one of a test's elements, such as {@code failure}. Empty if it has none. */
    String reported(String test, String element) {
        return Xml.children(Objects.requireNonNull(cases().get(test), test), element).stream()
                .map(found -> element.equals("skipped") ? found.getAttribute("message") : found.getTextContent())
                .collect(Collectors.joining());
    }

    Element xml(String relative) {
        return TestModule.unchecked(() -> DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(path(relative).toFile())
                .getDocumentElement());
    }

    String at(String file, int line) {
        return "at " + path(file) + ":" + line;
    }
}

package dev.fpcmaven.engine.suite;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs tests of one folder, with the same options, through plain {@code fpc} and then as one module through the engine. */
record SuiteComparison(Path suite, List<SuiteCase> tests, Path scratch) {
    /** With the mode {@code fpc}, these take back the defaults in which the plugin differs from the compiler. */
    private static final List<String> COMPILERS_DEFAULTS = List.of("-Sh-", "-O-");

    /**
     * What came of it.
     *
     * @param passed the tests that {@code fpc} passes
     * @param differences for those of them that the engine does not, why
     */
    record Result(List<PlainRun> passed, Map<String, String> differences) {}

    Result run() throws IOException {
        Path home = FileTrees.parent(tests.get(0).file());
        Map<String, List<Path>> byFirstWord = new HashMap<>();
        for (Path folder : List.of(suite.resolve("tstunits"), home)) {
            for (String name : FileTrees.names(folder)) {
                if (Files.isRegularFile(folder.resolve(name))) {
                    byFirstWord
                            .computeIfAbsent(
                                    name.replaceFirst("\\..*", "").toLowerCase(Locale.ROOT), any -> new ArrayList<>())
                            .add(folder.resolve(name));
                }
            }
        }
        List<PlainRun> passed = new ArrayList<>();
        for (SuiteCase test : tests) {
            Map<String, Path> files = new TreeMap<>();
            test.files(byFirstWord).forEach(file -> files.put(FileTrees.name(file), file));
            PlainRun.of(test, files, scratch.resolve(FileTrees.name(test.file())))
                    .ifPresent(passed::add);
        }

        Map<String, String> differences = new TreeMap<>();
        Map<Boolean, List<PlainRun>> byFailing = passed.stream()
                .collect(Collectors.partitioningBy(run -> run.test().mustNotCompile()));
        for (PlainRun run : byFailing.getOrDefault(true, List.of())) {
            if (failureOf(moduleOf(List.of(run))).isEmpty()) {
                differences.put(run.test().name(), "it must not compile, and the engine builds it");
            }
        }
        differences.putAll(compare(byFailing.getOrDefault(false, List.of())));
        FileTrees.delete(scratch);
        return new Result(passed, differences);
    }

    /** A module that fails is halved until the tests to blame are found. */
    private Map<String, String> compare(List<PlainRun> runs) throws IOException {
        Map<String, String> differences = new TreeMap<>();
        if (runs.isEmpty()) {
            return differences;
        }
        TestModule module = moduleOf(runs);
        Optional<String> failure = failureOf(module);
        if (failure.isEmpty()) {
            for (PlainRun run : runs) {
                run.differenceOf(module.layout().binaries())
                        .ifPresent(why -> differences.put(run.test().name(), why));
            }
        } else if (runs.size() == 1) {
            differences.put(runs.get(0).test().name(), failure.get());
        } else {
            differences.putAll(compare(runs.subList(0, runs.size() / 2)));
            differences.putAll(compare(runs.subList(runs.size() / 2, runs.size())));
            if (differences.isEmpty()) {
                differences.put(runs.get(0).test().name() + " and its neighbours", failure.get());
            }
        }
        return differences;
    }

    private TestModule moduleOf(List<PlainRun> runs) throws IOException {
        TestModule module = new TestModule(Files.createTempDirectory(scratch, "module"));
        Set<String> unused = new TreeSet<>();
        for (PlainRun run : runs) {
            unused.addAll(run.test().mustNotCompile() ? List.of() : run.unused());
            for (String name : run.files()) {
                PlainRun.copy(run.folder().resolve("src").resolve(name), module.path(name));
            }
        }
        runs.forEach(run -> run.files().stream()
                .filter(name -> !run.unused().contains(name))
                .forEach(unused::remove));
        module.settings = Settings.builder()
                .mode(SyntaxMode.FPC)
                .excludes(List.copyOf(unused))
                .build();
        return module;
    }

    private Optional<String> failureOf(TestModule module) throws IOException {
        try {
            List<String> options = Stream.concat(COMPILERS_DEFAULTS.stream(), tests.get(0).options().stream())
                    .toList();
            module.settings = Settings.builder()
                    .add(module.settings)
                    .add(CompilerArguments.interpret(options, module.root, new InputRecord()))
                    .build();
            module.build();
            return Optional.empty();
        } catch (BuildException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }
}

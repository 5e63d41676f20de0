package dev.fpcmaven.module.output;

import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.build.TargetBuild;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Which libraries a module's sources name a unit of, on any of its targets. Nothing is compiled to find out. */
public final class DependencyUse {
    private final Map<String, Dependency> libraries = new TreeMap<>();
    private final Map<String, UnitName> byMainCode = new HashMap<>();
    private final Map<String, UnitName> byExamples = new HashMap<>();
    private final Map<String, UnitName> byTests = new HashMap<>();

    /** With the settings of the module's tests, and the folders of its examples. */
    public void add(TargetBuild target, Settings tests, List<Path> exampleFolders) throws IOException {
        SortedMap<UnitName, Dependency> owners = target.testDependencies().owners();
        owners.values().forEach(library -> libraries.put(library.coordinates().toString(), library));
        Settings examples = Settings.builder().sourceDirectories(exampleFolders).build();
        note(target.scan(), owners, byMainCode);
        note(target.scan(target.companion(examples), Product.PROGRAMS, target.dependencies()), owners, byExamples);
        note(target.scan(target.companion(tests), Product.PROGRAMS, target.testDependencies()), owners, byTests);
    }

    /** A line for each library whose declaration does not match its use. */
    public List<String> findings() {
        List<String> findings = new ArrayList<>();
        libraries.forEach((name, library) -> {
            Optional<UnitName> used = Stream.of(byMainCode, byExamples, byTests)
                    .flatMap(uses -> Stream.ofNullable(uses.get(name)))
                    .findFirst();
            if (!library.through().isEmpty()) {
                used.ifPresent(unit ->
                        findings.add("Used and not declared: " + library.describe() + ", for the unit " + unit));
            } else if (used.isEmpty() && library.scope() != Scope.RUNTIME) {
                findings.add("Declared and not used: " + name);
            } else if (library.scope() == Scope.COMPILE
                    && !byMainCode.containsKey(name)
                    && !byExamples.containsKey(name)) {
                findings.add("Used only by tests, and declared without <scope>test</scope>: " + name);
            }
        });
        return findings;
    }

    private static void note(ModuleScan scan, Map<UnitName, Dependency> owners, Map<String, UnitName> uses) {
        scan.all().stream()
                .flatMap(source -> source.uses().stream())
                .flatMap(use -> use.candidates().stream())
                .filter(unit ->
                        owners.containsKey(unit) && !scan.sources().units().containsKey(unit))
                .forEach(unit -> uses.putIfAbsent(
                        Objects.requireNonNull(owners.get(unit)).coordinates().toString(), unit));
    }
}

package dev.fpcmaven.module;

import dev.fpcmaven.dependency.Dependency;
import dev.fpcmaven.dependency.Scope;
import dev.fpcmaven.engine.Product;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.shipping.apidocs.ModuleUnits;
import dev.fpcmaven.source.ModuleSources;
import java.io.IOException;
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

    public void add(TargetBuilder target) throws IOException {
        SortedMap<UnitName, Dependency> owners = target.testDependencies().owners();
        owners.values().forEach(library -> libraries.put(library.coordinates().toString(), library));
        PascalModule module = target.owner().module();
        Settings examples = Settings.builder()
                .sourceDirectories(List.of(module.folders().resolve(Examples.DEFAULT_FOLDER)))
                .build();
        note(module.spec(), module.product(), target, owners, byMainCode);
        note(module.spec().companion(examples, target.target()), Product.PROGRAMS, target, owners, byExamples);
        note(
                module.spec().companion(target.owner().project().sharedTests(), target.target()),
                Product.PROGRAMS,
                target,
                owners,
                byTests);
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

    private static void note(
            ModuleSpec spec,
            Product product,
            TargetBuilder target,
            Map<UnitName, Dependency> owners,
            Map<String, UnitName> uses)
            throws IOException {
        ModuleSources sources = ModuleUnits.of(
                        spec, target.toolset(), target.owner().engine().installations(), product.binaryKinds())
                .sources();

        Stream.concat(sources.units().values().stream(), sources.binaries().stream())
                .flatMap(source -> source.uses().stream())
                .flatMap(use -> use.candidates().stream())
                .filter(unit -> owners.containsKey(unit) && !sources.units().containsKey(unit))
                .forEach(unit -> uses.putIfAbsent(
                        Objects.requireNonNull(owners.get(unit)).coordinates().toString(), unit));
    }
}

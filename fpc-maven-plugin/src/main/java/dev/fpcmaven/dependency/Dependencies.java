package dev.fpcmaven.dependency;

import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.engine.Origin;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A module's dependencies, to compile and link against. Their units are built as they are asked for. */
public final class Dependencies implements Upstream {
    private final DependencyBuild build;
    private final DependencyBuild.Scope scope;
    private final Function<UnitName, Optional<String>> hint;
    private final List<BuildResult> own;
    private Supplies supplies;

    Dependencies(DependencyBuild build, DependencyBuild.Scope scope, Function<UnitName, Optional<String>> hint) {
        this(build, scope, hint, List.of());
    }

    private Dependencies(
            DependencyBuild build,
            DependencyBuild.Scope scope,
            Function<UnitName, Optional<String>> hint,
            List<BuildResult> own) {
        this.build = build;
        this.scope = scope;
        this.hint = hint;
        this.own = own;
        this.supplies = build.supplies(scope);
    }

    /** These and the units of a build, for sources that are compiled against it. */
    public Dependencies plus(BuildResult built) {
        return new Dependencies(
                build,
                scope,
                hint,
                Stream.concat(Stream.of(built), own.stream()).toList());
    }

    /** These and more shared libraries. */
    public Dependencies plus(Map<String, Content> libraries) {
        SortedMap<String, Content> all = new TreeMap<>(scope.sharedLibraries());
        all.putAll(libraries);
        return new Dependencies(build, new DependencyBuild.Scope(scope.size(), all, scope.usage()), hint, own);
    }

    /** Builds every unit of each Maven module among them, whether or not anything reaches it. */
    public Dependencies whole() throws IOException {
        build.provideAll(scope);
        supplies = build.supplies(scope);
        return this;
    }

    /** Builds the units that a build was made against, unless this run has. */
    public Dependencies asUsedBy(BuildResult built) throws IOException {
        provide(built.builtAgainst().keySet());
        return this;
    }

    /** The files of the {@code fpc-shared-library} dependencies, by name. */
    public SortedMap<String, Content> sharedLibraries() {
        return scope.sharedLibraries();
    }

    /** The Lazarus packages among them, and what those add to the module's settings. */
    public Settings usage() {
        return scope.usage();
    }

    /** Every unit of a Maven module among them, with that module. Nothing is built for this. */
    public SortedMap<UnitName, String> owners() throws IOException {
        return build.owners(scope);
    }

    /** The units that have been built of each Maven module. Lazarus's packages are installed already, as the compiler's are. */
    public Map<Coordinates, List<CompiledUnit>> unitsByModule() {
        Map<Coordinates, List<CompiledUnit>> modules = new LinkedHashMap<>();
        for (Supply supply : supplies.inOrder()) {
            if (supply.library().origin() instanceof Origin.Module module
                    && !supply.units().compiled().isEmpty()) {
                modules.put(
                        module.coordinates(),
                        List.copyOf(supply.units().compiled().values()));
            }
        }
        return modules;
    }

    /** The files that those were compiled from. */
    public Set<Path> sources() {
        return supplies.inOrder().stream()
                .filter(supply -> supply.library().origin() instanceof Origin.Module)
                .flatMap(supply -> supply.units().sources().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public Optional<CompiledUnit> find(UnitName name) {
        return ownUnit(name).or(() -> supplies.find(name));
    }

    @Override
    public boolean isPending(UnitName name) {
        return supplies.isPending(name) && ownUnit(name).isEmpty();
    }

    @Override
    public boolean isOutOfSight(UnitName name) {
        return isPending(name) && supplies.find(name).isEmpty() && !build.mayHaveFileOf(name);
    }

    @Override
    public void provide(Collection<UnitName> names) throws IOException {
        List<UnitName> pending = names.stream().filter(this::isPending).toList();
        if (!pending.isEmpty()) {
            build.provide(pending, scope);
            supplies = build.supplies(scope);
        }
    }

    @Override
    public Optional<String> ownerOf(UnitName name) throws IOException {
        Optional<CompiledUnit> unit = ownUnit(name);
        return unit.isPresent() ? Optional.of(unit.get().origin().toString()) : build.ownerOf(name, scope);
    }

    @Override
    public boolean isCompiledFrom(Path file) {
        return own.stream().anyMatch(built -> built.inputs().containsKey(file))
                || supplies.inOrder().stream()
                        .anyMatch(supply -> supply.units().sources().contains(file));
    }

    @Override
    public Optional<String> explainMissing(UnitName name) {
        for (Supply supply : supplies.inOrder()) {
            UnitName lacking = supply.units().leftOut().get(name);
            if (lacking != null) {
                return Optional.of(
                        "Unit " + name + " of " + supply.library().describe() + " needs the unit " + lacking
                                + ", which is not there for " + build.target()
                                + ". It may be in an optional, provided or excluded dependency of that library: add that <dependency> to pom.xml.");
            }
        }
        return hint.apply(name);
    }

    private Optional<CompiledUnit> ownUnit(UnitName name) {
        for (BuildResult built : own) {
            if (built.units().containsKey(name)) {
                return Optional.ofNullable(built.units().get(name));
            }
        }
        return Optional.empty();
    }
}

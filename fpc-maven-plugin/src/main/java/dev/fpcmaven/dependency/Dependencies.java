package dev.fpcmaven.dependency;

import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.engine.Origin;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A module's dependencies, ready to compile and link against.
 *
 * @param sharedLibraries the files of its {@code fpc-shared-library} dependencies, by name
 * @param usage the Lazarus packages among them, and what those add to the module's settings
 * @param sources the files that artifacts were compiled from
 */
public record Dependencies(
        Map<UnitName, CompiledUnit> units,
        Map<UnitName, String> reservedNames,
        SortedMap<String, Content> sharedLibraries,
        Settings usage,
        Set<Path> sources,
        Function<UnitName, Optional<String>> explanation)
        implements Upstream {

    /**
     * Builds the dependencies of a module.
     *
     * @param further dependencies that may use the first, but that the first may not use: those of the test scope
     * @param hint says where a unit is that none of them has
     */
    public static Dependencies build(
            ModuleSpec module,
            List<Dependency> dependencies,
            List<Dependency> further,
            DependencyBuildContext context,
            InstalledPackages packages,
            Function<UnitName, Optional<String>> hint)
            throws IOException {
        DependencyBuild build = new DependencyBuild(context, packages);
        build.withLazarus(module);
        build.add(dependencies);
        build.add(further);
        return build.result(hint);
    }

    /** These and the units of a build, for sources that are compiled against it. */
    public Dependencies plus(BuildResult built) {
        Map<UnitName, CompiledUnit> all = new TreeMap<>(units);
        Map<UnitName, String> owners = new TreeMap<>(reservedNames);
        all.putAll(built.units());
        built.units().forEach((name, unit) -> owners.put(name, unit.origin().toString()));
        Set<Path> files = new HashSet<>(sources);
        files.addAll(built.inputs().keySet());
        return new Dependencies(all, owners, sharedLibraries, usage, files, explanation);
    }

    /** These and more shared libraries. */
    public Dependencies plus(Map<String, Content> libraries) {
        SortedMap<String, Content> all = new TreeMap<>(sharedLibraries);
        all.putAll(libraries);
        return new Dependencies(units, reservedNames, all, usage, sources, explanation);
    }

    /** The units of each Maven module among them. Lazarus's packages are installed already, as the compiler's are. */
    public Map<Coordinates, List<CompiledUnit>> unitsByModule() {
        Map<Coordinates, List<CompiledUnit>> modules = new LinkedHashMap<>();
        for (CompiledUnit unit : units.values()) {
            if (unit.origin() instanceof Origin.Module module) {
                modules.computeIfAbsent(module.coordinates(), key -> new ArrayList<>())
                        .add(unit);
            }
        }
        return modules;
    }

    @Override
    public Optional<CompiledUnit> find(UnitName name) {
        return Optional.ofNullable(units.get(name));
    }

    @Override
    public Optional<String> explainMissing(UnitName name) {
        return explanation.apply(name);
    }
}

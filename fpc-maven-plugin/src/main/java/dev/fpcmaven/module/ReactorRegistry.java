package dev.fpcmaven.module;

import dev.fpcmaven.dependency.BuiltModule;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What one Maven run has done to each of its modules. Any number of threads may use it. */
public final class ReactorRegistry {
    private final Map<Coordinates, BuiltModule> built = new ConcurrentHashMap<>();
    private final Map<Coordinates, ModuleSpec> begun = new ConcurrentHashMap<>();
    private final Set<Coordinates> generated = ConcurrentHashMap.newKeySet();

    /** The module, if this run has compiled it. */
    public Optional<BuiltModule> built(Coordinates module) {
        return Optional.ofNullable(built.get(module));
    }

    /** The spec of a module that this run has begun to compile. */
    public Optional<ModuleSpec> spec(Coordinates module) {
        return Optional.ofNullable(begun.get(module));
    }

    void begin(PascalModule module) {
        begun.put(module.coordinates(), module.spec());
    }

    void record(PascalModule module, TargetSpec target, BuildResult result) {
        built.compute(
                        module.coordinates(),
                        (key, before) -> before != null && before.spec().equals(module.spec())
                                ? before
                                : new BuiltModule(
                                        module.packaging(), module.spec(), target.lazarus(), new ConcurrentHashMap<>()))
                .results()
                .put(target.toolset(), result);
    }

    /** The modules whose generated sources are up to date. */
    Set<Coordinates> generated() {
        return generated;
    }
}

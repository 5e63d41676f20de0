package dev.fpcmaven.module;

import dev.fpcmaven.dependency.BuiltModule;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.toolchain.cross.Toolsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What one Maven run has done to each of its modules. Any number of threads may use it. */
public final class ReactorRegistry {
    private final Map<Coordinates, ModuleRecord> modules = new ConcurrentHashMap<>();

    private final Toolsets toolsets = new Toolsets();

    public Toolsets toolsets() {
        return toolsets;
    }

    public ModuleRecord of(Coordinates module) {
        return modules.computeIfAbsent(module, key -> new ModuleRecord());
    }

    /** The module, if this run has compiled it. */
    public Optional<BuiltModule> built(Coordinates module) {
        return Optional.ofNullable(modules.get(module)).flatMap(ModuleRecord::built);
    }

    /** The same for the code of its tests. */
    public Optional<BuiltModule> tests(Coordinates module) {
        return Optional.ofNullable(modules.get(module)).flatMap(ModuleRecord::tests);
    }
}

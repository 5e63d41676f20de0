package dev.fpcmaven.engine;

import dev.fpcmaven.model.UnitName;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The units of a module's dependencies. */
public interface Upstream {
    Upstream NONE = name -> Optional.empty();

    Optional<CompiledUnit> find(UnitName name);

    /** The units whose names the module may not take for its own, each with its origin. */
    default Map<UnitName, String> reservedNames() {
        return Map.of();
    }

    /** The files that they were compiled from, as far as that was done on this machine. */
    default Set<Path> sources() {
        return Set.of();
    }

    /** Why a unit is not among them and what to do about it, if that is known. */
    default Optional<String> explainMissing(UnitName name) {
        return Optional.empty();
    }
}

package dev.fpcmaven.engine;

import dev.fpcmaven.model.UnitName;
import java.util.Map;
import java.util.Optional;

/** The units of a module's dependencies. */
public interface Upstream {
    Upstream NONE = name -> Optional.empty();

    Optional<CompiledUnit> find(UnitName name);

    /** The units whose names the module may not take for its own, each with its origin. */
    default Map<UnitName, String> reservedNames() {
        return Map.of();
    }

    /** Why a unit is not among them and what to do about it, if that is known. */
    default Optional<String> explainMissing(UnitName name) {
        return Optional.empty();
    }
}

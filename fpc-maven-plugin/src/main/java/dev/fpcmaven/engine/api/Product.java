package dev.fpcmaven.engine.api;

import dev.fpcmaven.source.scan.SourceKind;
import java.util.Set;

/** What a set of sources is built for. */
public enum Product {
    /** Units only. Programs among the sources are passed over. */
    UNITS,
    /** Units and programs. */
    PROGRAMS,
    /** Units and {@code library} sources. */
    SHARED_LIBRARIES,
    /**
     * Somebody else's units. Their warnings are not shown, and a unit that needs what is not there, such as an optional
     * dependency, is left out instead of failing the build.
     */
    DEPENDENCY;

    public Set<SourceKind> binaryKinds() {
        return switch (this) {
            case PROGRAMS -> Set.of(SourceKind.PROGRAM);
            case SHARED_LIBRARIES -> Set.of(SourceKind.LIBRARY);
            case UNITS, DEPENDENCY -> Set.of();
        };
    }
}

package dev.fpcmaven.source;

import dev.fpcmaven.model.UnitName;
import java.nio.file.Path;
import java.util.Optional;

/** What a scan must know of the units outside a module's source folders. */
public interface OtherUnits {
    OtherUnits NONE = new OtherUnits() {
        @Override
        public boolean has(UnitName unit) {
            return false;
        }

        @Override
        public boolean isCompiledFrom(UnitName unit, Path file) {
            return false;
        }

        @Override
        public Optional<Path> sourceOnUnitPath(UnitName unit) {
            return Optional.empty();
        }
    };

    /** Whether a unit of this name is there, compiled. */
    boolean has(UnitName unit);

    /** Whether a dependency's unit was compiled from this very file. */
    boolean isCompiledFrom(UnitName unit, Path file);

    /** The source that the compiler would find in a folder of {@code -Fu}. */
    Optional<Path> sourceOnUnitPath(UnitName unit);
}

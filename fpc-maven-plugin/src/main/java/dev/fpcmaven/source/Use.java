package dev.fpcmaven.source;

import dev.fpcmaven.model.UnitName;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A unit named in a {@code uses} clause.
 *
 * @param certain false if it stands under a condition that only the compiler can decide
 * @param file the file that {@code in '...'} names, if that exists
 */
public record Use(UnitName unit, boolean certain, Optional<Path> file) {}

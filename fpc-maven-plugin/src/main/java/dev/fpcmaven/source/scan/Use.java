package dev.fpcmaven.source.scan;

import dev.fpcmaven.model.UnitName;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A unit named in a {@code uses} clause.
 *
 * @param candidates the names that the compiler tries, in its order: the written one, then that in each default namespace
 * @param certain false if it stands under a condition that only the compiler can decide
 * @param file the file that {@code in '...'} names, if that exists
 * @param span where its name is written, if that is in one piece
 */
public record Use(List<UnitName> candidates, boolean certain, Optional<Path> file, Optional<Reference.Span> span) {
    /** The name as it is written. */
    public UnitName unit() {
        return candidates.get(0);
    }
}

package dev.fpcmaven.source;

import dev.fpcmaven.model.UnitName;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A unit named in a {@code uses} clause.
 *
 * @param certain false if it stands under a condition that only the compiler can decide
 * @param file the file that {@code in '...'} names, if that exists
 * @param span where its name is written, if that is in one piece
 */
public record Use(UnitName unit, boolean certain, Optional<Path> file, Optional<Reference.Span> span) {
    /** A unit that a source may use. */
    static Use possible(UnitName unit) {
        return new Use(unit, false, Optional.empty(), Optional.empty());
    }

    /** The names that the compiler tries, in its order. */
    public List<UnitName> candidates(List<String> namespaces) {
        return Stream.concat(Stream.of(unit), namespaces.stream().map(prefix -> UnitName.of(prefix + "." + unit)))
                .toList();
    }
}

package dev.fpcmaven.engine.api;

import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import java.util.Optional;

/**
 * What a unit was compiled from, whatever the build mode. Prebuilt units that inlined its code are matched by this.
 *
 * @param checksum of its files and values alone, as the first published indexes have it
 * @param code of all that decides what its code means: those, its options, and the symbols that its conditions ask for
 */
public record UnitSource(Checksum checksum, Optional<Digest> code) {
    /** For a unit that came compiled with the compiler or with Lazarus. */
    public static final UnitSource UNKNOWN = new UnitSource(Checksum.ABSENT, Optional.empty());
}

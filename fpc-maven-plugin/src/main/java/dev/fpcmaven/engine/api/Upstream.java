package dev.fpcmaven.engine.api;

import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The units of a module's dependencies. They may be built only once they are asked for. */
public interface Upstream {
    Upstream NONE = name -> Optional.empty();

    /** A unit that has been built. */
    Optional<CompiledUnit> find(UnitName name);

    /** Whether there may be such a unit, which {@link #find} will not give before it is {@linkplain #provide provided}. */
    default boolean isPending(UnitName name) {
        return false;
    }

    /** Builds those of these units that are pending, and all that they reach. Afterwards none of them is. */
    default void provide(Collection<UnitName> names) throws IOException {}

    /** The units that were being provided when a build failed. Each may be to blame, or not. */
    default Set<UnitName> failedUnits() {
        return Set.of();
    }

    /** Who has the source of a unit that has been built, if anyone does. It is the same object for all of that one's units. */
    default Optional<SourceLender> lenderOf(UnitName name) {
        return Optional.empty();
    }

    /** The dependency that has a unit of this name, built or not. The module may not take such a name for its own. */
    default Optional<String> ownerOf(UnitName name) throws IOException {
        return Optional.empty();
    }

    /** Why the module's own sources may not name a unit that is there for other libraries, if they may not. */
    default Optional<String> refusalOf(UnitName name) {
        return Optional.empty();
    }

    /** Whether a unit that has been built on this machine was compiled from this file. */
    default boolean isCompiledFrom(Path file) {
        return false;
    }

    /** Why a unit is not among them and what to do about it, if that is known. */
    default Optional<String> explainMissing(UnitName name) {
        return Optional.empty();
    }

    /** The units that there may be, built or not. */
    default Stream<UnitName> names() {
        return Stream.empty();
    }
}

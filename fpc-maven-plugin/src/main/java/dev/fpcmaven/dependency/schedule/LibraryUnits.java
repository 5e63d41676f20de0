package dev.fpcmaven.dependency.schedule;

import dev.fpcmaven.dependency.library.Library;
import dev.fpcmaven.model.UnitName;
import java.util.Set;

/**
 * What a library has given so far. It never changes, so any thread may look at it.
 *
 * @param answered the names that it has been asked for
 * @param complete whether it has no more to give
 * @param failed the names that it had been asked for when a build failed
 */
public record LibraryUnits(
        Library library, Library.Units units, Set<UnitName> answered, boolean complete, Set<UnitName> failed) {
    LibraryUnits(Library library, Library.Units units, Set<UnitName> answered, boolean complete) {
        this(library, units, answered, complete, Set.of());
    }

    LibraryUnits failing(Set<UnitName> names) {
        return new LibraryUnits(library, units, answered, complete, names);
    }

    public boolean isPending(UnitName name) {
        return !complete
                && library.names().contains(name)
                && !answered.contains(name)
                && !has(name)
                && !units.leftOut().containsKey(name);
    }

    public boolean has(UnitName name) {
        return units.compiled().containsKey(name);
    }

    /** As if there were no more to it. */
    LibraryUnits asItIs() {
        return new LibraryUnits(library, units, answered, true);
    }
}

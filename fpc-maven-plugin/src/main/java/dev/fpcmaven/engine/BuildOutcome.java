package dev.fpcmaven.engine;

import dev.fpcmaven.model.UnitName;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Predicate;

/** What comes of a build that may have to let other libraries go first. */
public sealed interface BuildOutcome permits BuildResult, BuildOutcome.Waiting {
    /** Nothing was compiled, because the sources use this unit, which is yet to be built. */
    record Waiting(UnitName unit) implements BuildOutcome {
        /** For the first of the used units that is pending, if any is. */
        public static Optional<Waiting> forAnyOf(Collection<UnitName> used, Predicate<UnitName> pending) {
            return used.stream().filter(pending).findFirst().map(Waiting::new);
        }
    }
}

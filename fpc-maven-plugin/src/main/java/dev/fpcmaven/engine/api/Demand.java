package dev.fpcmaven.engine.api;

import dev.fpcmaven.model.UnitName;
import java.util.Optional;
import java.util.Set;

/**
 * Which units of a set of sources are to be built. Those that they reach go with them.
 *
 * @param units absent for all of them. A name that is no unit of these sources is passed over
 * @param fresh those that this run has built already, and that {@code fpc.force} therefore leaves alone
 */
public record Demand(Optional<Set<UnitName>> units, Set<UnitName> fresh) {
    public static final Demand EVERYTHING = new Demand(Optional.empty(), Set.of());
}

package dev.fpcmaven.engine.plan;

import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.model.UnitName;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Units that use each other, and so are compiled together and share one key. Most cycles have one member, and a program
 * is always alone in its own.
 */
public final class UnitCycle {
    private final List<PlannedSource> members;
    private final List<CompiledUnit> externals;
    private final Map<UnitCycle, UnitName> used;

    UnitCycle(List<PlannedSource> members, List<CompiledUnit> externals, Map<UnitCycle, UnitName> used) {
        this.members = members;
        this.externals = externals;
        this.used = Collections.unmodifiableMap(used);
    }

    /** The module's own sources. None, for a cycle of installed or upstream units. */
    public List<PlannedSource> members() {
        return members;
    }

    /** Its units that are compiled already. */
    public List<CompiledUnit> externals() {
        return externals;
    }

    /** The cycles that it uses directly, each with the first unit that it names there. */
    public Map<UnitCycle, UnitName> used() {
        return used;
    }

    public Set<UnitCycle> dependencies() {
        return used.keySet();
    }

    public boolean isBinary() {
        return !members.isEmpty() && !members.get(0).isUnit();
    }

    public long weight() {
        return members.stream().mapToLong(PlannedSource::weight).sum();
    }
}

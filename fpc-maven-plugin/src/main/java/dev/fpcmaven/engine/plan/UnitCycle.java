package dev.fpcmaven.engine.plan;

import dev.fpcmaven.engine.api.CompiledUnit;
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
    private final long weight;
    private final long ppuBytes;

    UnitCycle(List<PlannedSource> members, List<CompiledUnit> externals, Map<UnitCycle, UnitName> used) {
        this.members = members;
        this.externals = externals;
        this.used = Collections.unmodifiableMap(used);
        this.weight = members.stream().mapToLong(PlannedSource::weight).sum();
        this.ppuBytes = members.stream().mapToLong(PlannedSource::ppuBytes).sum()
                + externals.stream()
                        .mapToLong(unit -> unit.ppu().checksum().size())
                        .sum();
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

    /** An estimate of the time that its members take to compile, in words. */
    public long weight() {
        return weight;
    }

    /** The size of its compiled units, which for members is an estimate. */
    public long ppuBytes() {
        return ppuBytes;
    }
}

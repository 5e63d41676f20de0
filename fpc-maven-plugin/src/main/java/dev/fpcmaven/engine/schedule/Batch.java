package dev.fpcmaven.engine.schedule;

import dev.fpcmaven.engine.invoke.FromSource;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitCycle;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Cycles that one compiler process builds, in build order. */
public final class Batch {
    private final List<UnitCycle> cycles;
    private final List<PlannedSource> sources;
    private final Optional<FromSource> fromSource;
    private final LoadCost load;
    private final long weight;
    private Set<Batch> prerequisites = Set.of();
    private long urgency;

    Batch(List<UnitCycle> cycles) {
        this(cycles, cycles.stream().flatMap(cycle -> cycle.members().stream()).toList(), Optional.empty());
    }

    private Batch(List<UnitCycle> cycles, List<PlannedSource> sources, Optional<FromSource> fromSource) {
        this.fromSource = fromSource;
        this.cycles = cycles;
        this.sources = sources;
        this.load = LoadCost.of(cycles);
        this.weight = cycles.stream().mapToLong(UnitCycle::weight).sum();
    }

    /** Only these members of the cycles are compiled, and the others are loaded. */
    public static Batch ofParts(List<UnitCycle> cycles, List<PlannedSource> members) {
        return new Batch(cycles, members, Optional.empty());
    }

    /** A program or some units, and with them all of the cycles that they reach. */
    public static Batch ofAll(List<UnitCycle> reached, List<PlannedSource> wanted, FromSource fromSource) {
        return new Batch(reached, wanted, Optional.of(fromSource));
    }

    Optional<FromSource> fromSource() {
        return fromSource;
    }

    public List<UnitCycle> cycles() {
        return cycles;
    }

    public List<PlannedSource> sources() {
        return sources;
    }

    Set<Batch> prerequisites() {
        return prerequisites;
    }

    /** The time of the longest chain of processes that starts with this one. */
    long urgency() {
        return urgency;
    }

    void place(Set<Batch> needed, long chain) {
        prerequisites = needed;
        urgency = chain;
    }

    boolean isBinary() {
        return !sources.isEmpty() && !sources.get(0).isUnit();
    }

    /** Whether it would spend longer loading than compiling. */
    boolean isLight() {
        return weight < load.weight();
    }

    /** The time of its process, in words. */
    long time() {
        return sources.isEmpty() ? 0 : load.weight() + weight;
    }

    /** The memory of its process, in bytes. */
    long memory() {
        return load.memoryWith(cycles.stream().mapToLong(UnitCycle::ppuBytes).sum());
    }
}

package dev.fpcmaven.engine.schedule;

import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitCycle;
import java.util.List;
import java.util.Set;

/** Cycles that one compiler process builds, in build order. */
public final class Batch {
    private final List<UnitCycle> cycles;
    private final List<PlannedSource> sources;

    private final Load load;
    private final long weight;
    private Set<Batch> prerequisites = Set.of();
    private long urgency;

    Batch(List<UnitCycle> cycles) {
        this(cycles, cycles.stream().flatMap(cycle -> cycle.members().stream()).toList());
    }

    private Batch(List<UnitCycle> cycles, List<PlannedSource> sources) {
        this.cycles = cycles;
        this.sources = sources;
        this.load = Load.of(cycles);
        this.weight = cycles.stream().mapToLong(UnitCycle::weight).sum();
    }

    /** Only these members of the cycles are compiled, and the others are loaded. */
    public static Batch ofParts(List<UnitCycle> cycles, List<PlannedSource> members) {
        return new Batch(cycles, members);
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
        return cycles.get(0).isBinary();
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

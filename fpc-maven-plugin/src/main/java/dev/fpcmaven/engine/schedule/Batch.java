package dev.fpcmaven.engine.schedule;

import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitCycle;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Cycles that one compiler process builds, in build order. */
public final class Batch {
    private final List<UnitCycle> cycles = new ArrayList<>();
    private final Set<Batch> prerequisites = new LinkedHashSet<>();
    private final long urgency;

    Batch(long urgency) {
        this.urgency = urgency;
    }

    /** The weight of the longest chain of work that starts here. */
    long urgency() {
        return urgency;
    }

    public List<UnitCycle> cycles() {
        return cycles;
    }

    Set<Batch> prerequisites() {
        return prerequisites;
    }

    public List<PlannedSource> sources() {
        return cycles.stream().flatMap(cycle -> cycle.members().stream()).toList();
    }

    long weight() {
        return cycles.stream().mapToLong(UnitCycle::weight).sum();
    }
}

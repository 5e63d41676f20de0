package dev.fpcmaven.engine;

import dev.fpcmaven.engine.fingerprint.RebuildReason;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitCycle;
import dev.fpcmaven.io.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The cycles that are to be compiled next, in build order, each with the reason. */
final class Wave {
    /**
     * Why a cycle is in the wave.
     *
     * @param contagious whether its fingerprint is sure to be a new one, so that its users need not wait to see
     */
    record Stale(Optional<RebuildReason> reason, boolean contagious) {}

    private final Map<UnitCycle, Stale> cycles = new LinkedHashMap<>();
    private final List<CycleEdit> edits = new ArrayList<>();

    void add(UnitCycle cycle, Stale stale) {
        cycles.put(cycle, stale);
    }

    void add(CycleEdit edit) {
        edits.add(edit);
    }

    Optional<Stale> find(UnitCycle cycle) {
        return Optional.ofNullable(cycles.get(cycle));
    }

    List<UnitCycle> cycles() {
        return List.copyOf(cycles.keySet());
    }

    /** Cycles of which a part may be enough. They go before the others, and nothing that uses them is in the wave. */
    List<CycleEdit> edits() {
        return edits;
    }

    boolean isEmpty() {
        return cycles.isEmpty() && edits.isEmpty();
    }

    /** What is about to be done, and why. */
    String describe(BuildContext context, Plan plan) {
        List<PlannedSource> sources = edits.isEmpty()
                ? cycles.keySet().stream()
                        .flatMap(cycle -> cycle.members().stream())
                        .toList()
                : edits.stream().flatMap(edit -> edit.edited().stream()).toList();
        List<String> reasons = (edits.isEmpty()
                        ? cycles.values().stream().flatMap(stale -> stale.reason().stream())
                        : edits.stream().map(CycleEdit::reason))
                .map(RebuildReason::describe)
                .distinct()
                .toList();
        long units = sources.stream().filter(PlannedSource::isUnit).count();
        List<String> binaries = sources.stream()
                .filter(source -> !source.isUnit())
                .map(source -> source.name().toString())
                .toList();
        String what =
                units == plan.unitCount() ? Text.count(units, "unit") : units + " of " + plan.unitCount() + " units";
        String linked = binaries.size() > 3 ? Text.count(binaries.size(), "program") : String.join(", ", binaries);
        String action = units == 0
                ? "Linking " + linked
                : "Compiling " + what + (binaries.isEmpty() ? "" : " and linking " + linked);
        String more = reasons.size() > 1 && !context.options().force()
                ? ", and " + Text.count(reasons.size() - 1L, "more change")
                : "";
        return action + context.request().subject() + " for " + context.target()
                + (context.options().oneProcess() ? " in one process" : "") + " (" + reasons.get(0) + more + ")";
    }
}

package dev.fpcmaven.engine.schedule;

import dev.fpcmaven.engine.plan.UnitCycle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;

/** Batches, and what it would cost to run them on a machine with some number of processors. */
final class Schedule {
    /** Joining is tried for each pair, so it is kept to schedules that are small. */
    private static final int MOST_BATCHES_TO_JOIN = 24;

    private final int processors;

    /** Each batch with those that it needs, which come before it. */
    private final Map<Batch, Set<Batch>> needs;

    private final Map<Batch, Long> chains = new HashMap<>();
    private final long cost;

    private record Running(long end, int order, Batch batch) {}

    private Schedule(Map<Batch, Set<Batch>> needs, int processors) {
        this.needs = needs;
        this.processors = processors;
        List<Batch> lastFirst = new ArrayList<>(needs.keySet());
        Collections.reverse(lastFirst);
        for (Batch batch : lastFirst) {
            long chain = chains.merge(batch, batch.time(), Long::sum);
            needsOf(batch).forEach(needed -> chains.merge(needed, chain, Math::max));
        }
        // The total work counts too, since other modules may be keeping the processors busy.
        this.cost = duration() + lastFirst.stream().mapToLong(Batch::time).sum() / (2L * processors);
    }

    /** Each batch must come after those that it needs. */
    static Schedule of(List<Batch> batches, int processors) {
        Map<UnitCycle, Batch> batchOf = new HashMap<>();
        Map<Batch, Set<Batch>> needs = new LinkedHashMap<>();
        for (Batch batch : batches) {
            Set<Batch> needed = new HashSet<>();
            for (UnitCycle cycle : batch.cycles()) {
                for (UnitCycle used : cycle.dependencies()) {
                    Batch other = batchOf.get(used);
                    if (other != null) {
                        needed.add(other);
                    }
                }
            }
            batch.cycles().forEach(cycle -> batchOf.put(cycle, batch));
            needs.put(batch, needed);
        }
        return new Schedule(needs, processors);
    }

    Schedule orIfCheaper(Schedule other) {
        return other.cost < cost ? other : this;
    }

    /** The batches, told of their places in this schedule, the most urgent first. */
    List<Batch> adopt() {
        needs.forEach((batch, needed) -> batch.place(needed, chainOf(batch)));
        return byUrgency();
    }

    /** Joins two batches into one for as long as that makes the whole cheaper, by sparing a process its load. */
    Schedule joined() {
        Map<List<Batch>, Batch> pairs = new HashMap<>();
        Schedule best = this;
        for (boolean better = needs.size() <= MOST_BATCHES_TO_JOIN; better; ) {
            Schedule before = best;
            List<Batch> units = before.needs.keySet().stream()
                    .filter(batch -> !batch.isBinary())
                    .toList();
            for (int second = 1; second < units.size(); second++) {
                for (Batch early : units.subList(0, second)) {
                    best = before.joining(early, units.get(second), pairs)
                            .map(best::orIfCheaper)
                            .orElse(best);
                }
            }
            better = best.cost < before.cost;
        }
        return best;
    }

    /** Empty if a third batch must run between the two. */
    private Optional<Schedule> joining(Batch early, Batch late, Map<List<Batch>, Batch> pairs) {
        Set<Batch> later = new LinkedHashSet<>();
        Map<Batch, Set<Batch>> joined = new LinkedHashMap<>();
        needs.forEach((batch, needed) -> {
            if (batch == early || batch == late) {
                return;
            }
            if (needed.contains(early) || needed.contains(late) || !Collections.disjoint(needed, later)) {
                later.add(batch);
            } else {
                joined.put(batch, needed);
            }
        });
        if (!Collections.disjoint(needsOf(late), later)) {
            return Optional.empty();
        }
        Batch both = pairs.computeIfAbsent(
                List.of(early, late),
                pair -> new Batch(Stream.concat(early.cycles().stream(), late.cycles().stream())
                        .toList()));
        Set<Batch> neededByBoth = new HashSet<>(needsOf(early));
        neededByBoth.addAll(needsOf(late));
        neededByBoth.remove(early);
        joined.put(both, neededByBoth);
        for (Batch batch : later) {
            Set<Batch> needed = new HashSet<>(needsOf(batch));
            if (needed.removeAll(Set.of(early, late))) {
                needed.add(both);
            }
            joined.put(batch, needed);
        }
        return Optional.of(new Schedule(joined, processors));
    }

    private long duration() {
        List<Batch> waiting = byUrgency();
        PriorityQueue<Running> running =
                new PriorityQueue<>(Comparator.comparingLong(Running::end).thenComparingInt(Running::order));
        Set<Batch> done = new HashSet<>();
        long now = 0;
        while (done.size() < needs.size()) {
            for (Iterator<Batch> next = waiting.iterator(); running.size() < processors && next.hasNext(); ) {
                Batch batch = next.next();
                if (done.containsAll(needsOf(batch))) {
                    next.remove();
                    running.add(new Running(now + batch.time(), waiting.size(), batch));
                }
            }
            Running finished = running.remove();
            now = finished.end();
            done.add(finished.batch());
        }
        return now;
    }

    private List<Batch> byUrgency() {
        List<Batch> batches = new ArrayList<>(needs.keySet());
        batches.sort(Comparator.comparingLong(batch -> -chainOf(batch)));
        return batches;
    }

    private Set<Batch> needsOf(Batch batch) {
        return needs.getOrDefault(batch, Set.of());
    }

    private long chainOf(Batch batch) {
        return chains.getOrDefault(batch, 0L);
    }
}

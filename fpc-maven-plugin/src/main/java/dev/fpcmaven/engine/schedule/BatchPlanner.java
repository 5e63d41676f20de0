package dev.fpcmaven.engine.schedule;

import dev.fpcmaven.engine.plan.UnitCycle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Cuts work into batches. One process would use one core, and each further one must first {@linkplain LoadCost load} all that its units reach.
 *
 * <p>So the build is played through in thought for several batch sizes, longest chain first, and the quickest is taken.
 * The machine in that play grows with the work, and has nothing to do with the real one: a compiler process keeps some things from one unit to the next, so other batches could give other bytes.
 */
public final class BatchPlanner {
    /** In words, as weights are. */
    private static final long SMALLEST_BATCH = 30_000;

    private static final long WORK_PER_PROCESSOR = 600_000;
    private static final int MOST_PROCESSORS = 16;
    /** Each process loads all that its units reach. A bounded number of them keeps a large build's time linear. */
    private static final int[] FULL_BATCHES_TO_TRY = {2, 3, 4, 5, 6, 8, 11, 16, 24, 40};

    private final Map<UnitCycle, Task> tasks = new LinkedHashMap<>();
    private final PriorityQueue<Task> ready = new PriorityQueue<>(Task.URGENCY);
    private final List<Batch> batches = new ArrayList<>();

    private static final class Task {
        static final Comparator<Task> URGENCY =
                Comparator.<Task>comparingLong(task -> -task.chain).thenComparingInt(task -> task.order);

        private final UnitCycle cycle;
        private final int order;
        private final List<Task> users = new ArrayList<>();

        private long chain;
        private int unfinishedNeeds;
        private boolean taken;

        Task(UnitCycle cycle, int order) {
            this.cycle = cycle;
            this.order = order;
        }
    }

    private record Running(long end, int order, List<Task> tasks) {}

    private BatchPlanner(List<UnitCycle> cycles) {
        for (UnitCycle cycle : cycles) {
            Task task = new Task(cycle, tasks.size());
            for (UnitCycle dependency : cycle.dependencies()) {
                Task need = tasks.get(dependency);
                if (need != null) {
                    task.unfinishedNeeds++;
                    need.users.add(task);
                }
            }

            tasks.put(cycle, task);
        }
        List<Task> inOrder = new ArrayList<>(tasks.values());
        Collections.reverse(inOrder);
        for (Task task : inOrder) {
            task.chain = task.cycle.weight()
                    + task.users.stream().mapToLong(user -> user.chain).max().orElse(0);
        }
    }

    /** Batches for cycles that are given in build order, the most urgent first. */
    public static List<Batch> of(List<UnitCycle> cycles) {
        long total = cycles.stream().mapToLong(UnitCycle::weight).sum();
        int processors = (int) Math.max(2, Math.min(total / WORK_PER_PROCESSOR, MOST_PROCESSORS));
        Schedule best = new BatchPlanner(cycles).play(Long.MAX_VALUE, processors, true);
        for (int count : FULL_BATCHES_TO_TRY) {
            if (total / count >= SMALLEST_BATCH) {
                for (boolean patient : new boolean[] {true, false}) {
                    // A little over an even share, or what does not quite fit would make one batch more.
                    best = best.orIfCheaper(
                            new BatchPlanner(cycles).play(total / count * 11 / 10, processors, patient));
                }
            }
        }
        return best.joined().adopt();
    }

    /** All units in one batch, as far as programs allow. */
    public static List<Batch> single(List<UnitCycle> cycles) {
        return new BatchPlanner(cycles).play(Long.MAX_VALUE, 1, false).adopt();
    }

    /** If patient, a processor is left idle rather than start a batch that would mostly be loading. */
    private Schedule play(long limit, int processors, boolean patient) {
        tasks.values().stream().filter(task -> task.unfinishedNeeds == 0).forEach(ready::add);
        PriorityQueue<Running> running =
                new PriorityQueue<>(Comparator.comparingLong(Running::end).thenComparingInt(Running::order));
        long now = 0;
        while (!ready.isEmpty() || !running.isEmpty()) {
            while (!ready.isEmpty() && running.size() < processors) {
                List<Task> members = fill(limit);
                Batch batch = new Batch(members.stream().map(task -> task.cycle).toList());
                if (patient && !running.isEmpty() && batch.isLight() && !batch.isBinary()) {
                    members.stream().filter(task -> task.unfinishedNeeds == 0).forEach(ready::add);
                    break;
                }
                members.forEach(task -> task.taken = true);
                batches.add(batch);
                running.add(new Running(now + batch.time(), batches.size(), members));
            }
            Running finished = running.remove();
            now = finished.end();
            for (Task task : finished.tasks()) {
                for (Task user : task.users) {
                    if (--user.unfinishedNeeds == 0 && !user.taken) {
                        ready.add(user);
                    }
                }
            }
        }
        return Schedule.of(batches, processors);
    }

    /** The most urgent ready cycle, then more that are ready or that wait only for this batch. */
    private List<Task> fill(long limit) {
        List<Task> members = new ArrayList<>();
        Map<Task, Integer> needsInBatch = new HashMap<>();
        PriorityQueue<Task> unlocked = new PriorityQueue<>(Task.URGENCY);
        List<Task> passedOver = new ArrayList<>();
        long weight = 0;
        while (!ready.isEmpty() || !unlocked.isEmpty()) {
            boolean fromReady = unlocked.isEmpty()
                    || (!ready.isEmpty() && Task.URGENCY.compare(ready.element(), unlocked.element()) < 0);
            Task task = (fromReady ? ready : unlocked).remove();
            boolean fits = members.isEmpty() || (!task.cycle.isBinary() && weight + task.cycle.weight() <= limit);
            if (!fits) {
                if (fromReady) {
                    passedOver.add(task);
                }
                if (weight > limit - limit / 4) {
                    break;
                }
                continue;
            }
            members.add(task);
            weight += task.cycle.weight();
            if (task.cycle.isBinary()) {
                break;
            }
            for (Task user : task.users) {
                if (needsInBatch.merge(user, 1, Integer::sum) == user.unfinishedNeeds) {
                    unlocked.add(user);
                }
            }
        }
        ready.addAll(passedOver);
        return members;
    }
}

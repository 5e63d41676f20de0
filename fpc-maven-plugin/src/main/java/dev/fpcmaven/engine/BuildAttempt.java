package dev.fpcmaven.engine;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.fingerprint.BuildCorrections;
import dev.fpcmaven.engine.fingerprint.BuildState;
import dev.fpcmaven.engine.fingerprint.Freshness;
import dev.fpcmaven.engine.fingerprint.RebuildReason;
import dev.fpcmaven.engine.fingerprint.SettledCycles;
import dev.fpcmaven.engine.fingerprint.SourceRecord;
import dev.fpcmaven.engine.invoke.CompilerOutput;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitCycle;
import dev.fpcmaven.engine.schedule.Batch;
import dev.fpcmaven.engine.schedule.BatchPlanner;
import dev.fpcmaven.engine.schedule.BatchRunner;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.io.hash.FileChanged;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * One attempt to bring the output up to date with a plan.
 *
 * <p>It goes in waves. Whether a unit must be compiled may depend on how a unit below it comes out, so each wave
 * compiles all that is certainly stale, and the next looks again at what had to wait.
 */
final class BuildAttempt {
    private final BuildContext context;
    private final Plan plan;
    private final Optional<UnitCache> cache;
    private final NextState state;
    private final SettledCycles settled;
    private final Freshness freshness;
    private final BatchRunner runner;
    private final List<Path> compiled = new ArrayList<>();
    private final List<Path> restored = new ArrayList<>();

    /** The cycles for which compiling the edited members has proved not to be enough. */
    private final Set<UnitCycle> whole = new HashSet<>();

    BuildAttempt(
            BuildContext context,
            Plan plan,
            BuildState previous,
            BuildCorrections corrections,
            Optional<UnitCache> cache,
            ProcessBudget budget)
            throws IOException {
        this.context = context;
        this.plan = plan;
        this.cache = cache;

        this.settled = new SettledCycles(context, plan);
        this.state = new NextState(context, plan, previous, corrections);
        this.freshness = new Freshness(context, previous.records(), settled, plan);
        this.runner = new BatchRunner(
                context,
                plan,
                budget,
                program -> !context.options().force()
                        ? Optional.of(freshness.keyBeforeLinking(program))
                        : Optional.empty());
    }

    BuildResult run() throws IOException {
        try {
            state.begin();
            for (Wave wave = nextWave(); !wave.isEmpty(); wave = nextWave()) {
                context.log().info(wave.describe(context, plan));
                if (wave.edits().isEmpty()) {
                    runner.run(BatchPlanner.of(wave.cycles()), this::accept);
                } else {
                    compileAlone(wave.edits());
                }
            }
        } catch (IOException | RuntimeException e) {
            state.abandon(
                    plan.graph().cycles().stream()
                            .filter(cycle -> !settled.contains(cycle))
                            .toList(),
                    e);
            throw e;
        }
        if (!restored.isEmpty()) {
            context.log()
                    .info("Restored " + restored.size() + " of "
                            + plan.sources().size() + " units and programs"
                            + context.request().subject() + " from the cache");
        }
        return state.finish(new BuildResult.Work(compiled, restored));
    }

    /** Settles every cycle that needs no compiler, and returns those that certainly do. */
    private Wave nextWave() throws IOException {
        Wave wave = new Wave();
        for (UnitCycle cycle : plan.graph().cycles()) {
            if (settled.contains(cycle)) {
                continue;
            }
            if (settled.containsAllUsedBy(cycle)) {
                settleOrJudge(cycle, wave);
            } else {
                judgeEarly(cycle, wave).ifPresent(stale -> wave.add(cycle, stale));
            }
        }
        return wave;
    }

    private void settleOrJudge(UnitCycle cycle, Wave wave) throws IOException {
        if (cycle.members().isEmpty()) {
            settle(cycle);
            return;
        }
        SourceRecord.Key key = freshness.key(cycle);
        boolean forced = context.forces(cycle);
        Optional<RebuildReason> reason =
                forced ? Optional.of(new RebuildReason.Forced()) : freshness.staleness(cycle, key);
        if (reason.isEmpty()) {
            settle(cycle);
            return;
        }
        if (restore(cycle, key, forced)) {
            return;
        }
        boolean usesChanged = forced
                || freshness
                        .previousKey(cycle)
                        .map(before -> !before.used().equals(key.used()))
                        .orElseGet(() -> mayBeCached(cycle));
        List<PlannedSource> edited = usesChanged || whole.contains(cycle) ? List.of() : freshness.editedBodies(cycle);
        if (edited.isEmpty()) {
            wave.add(
                    cycle,
                    new Wave.Stale(
                            whole.contains(cycle) ? reason.map(RebuildReason.SeenByItsCycle::new) : reason,
                            usesChanged));
        } else {
            wave.add(new CycleEdit(cycle, edited, reason.get()));
        }
    }

    /** Takes a cycle from the cache if it is there. A forced build takes only dependencies that this run has compiled. */
    private boolean restore(UnitCycle cycle, SourceRecord.Key key, boolean forced) throws IOException {
        boolean shared = context.options().force() && context.isDependency();
        // The cache does not hold the feedback that a program's process writes.
        boolean writesMore = cycle.isBinary() && !context.valuesOf("-FW").isEmpty();
        Optional<List<CompilerOutput>> cached = cache.filter(
                        present -> !writesMore && (!forced || (shared && present.isOfThisRun(key))))
                .flatMap(present -> present.load(key));
        if (cached.isPresent()) {
            install(cycle, key, cycle.members(), cached.get());
            for (CompilerOutput output : cached.get()) {
                output.warnings()
                        .forEach(warning -> runner.report(warning.in(context.root()
                                .resolve(warning.position().orElseThrow().file())
                                .normalize())));
            }
            cycle.members().forEach(member -> restored.add(member.source().file()));
        }
        return cached.isPresent();
    }

    /** A cycle that uses unsettled ones joins their wave if nothing that they could come out as would spare it. */
    private Optional<Wave.Stale> judgeEarly(UnitCycle cycle, Wave wave) {
        boolean contagious = false;
        for (UnitCycle dependency : cycle.dependencies()) {
            Optional<Wave.Stale> stale = wave.find(dependency);
            if (stale.isEmpty() && !settled.contains(dependency)) {
                return Optional.empty();
            }
            contagious |= stale.isPresent() && stale.get().contagious();
        }
        if (cycle.members().isEmpty()) {
            return Optional.of(new Wave.Stale(Optional.empty(), contagious));
        }
        Optional<RebuildReason> ownChange = freshness.ownChange(cycle);
        return contagious
                        || (ownChange.isPresent()
                                && !mayBeCached(cycle)
                                && freshness.editedBodies(cycle).isEmpty())
                ? Optional.of(new Wave.Stale(ownChange, contagious))
                : Optional.empty();
    }

    private boolean mayBeCached(UnitCycle cycle) {
        return cache.isPresent() && cache.get().hasAnyOf(freshness.ownKey(cycle));
    }

    private void accept(Batch batch, Map<String, CompilerOutput> output) throws IOException {
        for (UnitCycle cycle : batch.cycles()) {
            if (cycle.members().isEmpty()) {
                settle(cycle);
                continue;
            }
            SourceRecord.Key key = freshness.key(cycle);
            List<CompilerOutput> results = take(cycle, key, cycle.members(), output);
            cache.ifPresent(present -> runner.whenIdle(() -> present.store(key, results, context.log())));
        }
    }

    /** What comes of this is right but not the very bytes that the whole cycle gives, so it is not shared through the cache. */
    private void compileAlone(List<CycleEdit> edits) throws IOException {
        edits.forEach(edit -> whole.add(edit.cycle()));
        Batch batch = Batch.ofParts(
                edits.stream().map(CycleEdit::cycle).toList(),
                edits.stream().flatMap(edit -> edit.edited().stream()).toList());
        try {
            runner.run(List.of(batch), (done, output) -> {
                for (CycleEdit edit : edits) {
                    if (edit.sparesTheRest(output, state.records(), context)) {
                        take(edit.cycle(), freshness.key(edit.cycle()), edit.edited(), output);
                    }
                }
            });
        } catch (FileChanged e) {
            throw e;
        } catch (BuildException e) {
            context.log().debug("The edited units did not compile without the rest of their cycle: " + e.getMessage());
        }
    }

    private List<CompilerOutput> take(
            UnitCycle cycle, SourceRecord.Key key, List<PlannedSource> members, Map<String, CompilerOutput> output)
            throws IOException {
        List<CompilerOutput> results = new ArrayList<>();
        for (PlannedSource member : members) {
            CompilerOutput result = Objects.requireNonNull(output.get(member.path()));
            result.requireForeseen(member, cycle, plan.graph());
            results.add(result);
        }
        install(cycle, key, members, results);
        members.forEach(member -> compiled.add(member.source().file()));
        return results;
    }

    /** Puts the output of these members in place. Any others keep theirs. */
    private void install(
            UnitCycle cycle, SourceRecord.Key key, List<PlannedSource> members, List<CompilerOutput> results)
            throws IOException {
        for (int i = 0; i < results.size(); i++) {
            state.put(freshness, members.get(i), cycle, key, results.get(i));
        }
        cycle.members().forEach(member -> state.rekey(member, key));
        settle(cycle);
    }

    private void settle(UnitCycle cycle) {
        settled.add(
                cycle,
                cycle.members().stream()
                        .filter(PlannedSource::isUnit)
                        .map(state::unitOf)
                        .toList());
    }
}

package dev.fpcmaven.engine;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.fingerprint.BuildCorrections;
import dev.fpcmaven.engine.fingerprint.BuildState;
import dev.fpcmaven.engine.fingerprint.Freshness;
import dev.fpcmaven.engine.fingerprint.RebuildReason;
import dev.fpcmaven.engine.fingerprint.SettledCycles;
import dev.fpcmaven.engine.invoke.CompileFailure;
import dev.fpcmaven.engine.invoke.CompilerOutput;
import dev.fpcmaven.engine.invoke.FromSource;
import dev.fpcmaven.engine.invoke.OptionDirectives;
import dev.fpcmaven.engine.plan.BorrowedSources;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitCycle;
import dev.fpcmaven.engine.schedule.Batch;
import dev.fpcmaven.engine.schedule.BatchRunner;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The plain way to bring the output up to date: each program is compiled as {@code fpc -B} would, in one process, from the
 * sources of all that it reaches. The units that no program uses get one more process.
 *
 * <p>No unit that a build has made is loaded, and nothing is cached. Keys are made of sources alone, so any edit compiles
 * each program that reaches it from the start.
 */
final class OneProcessAttempt {
    private static final int MOST_ENTRIES_TO_TRY = 20;
    private final BuildContext context;
    private final Plan plan;
    private final BorrowedSources borrowed;
    private final BuildCorrections corrections;
    private final NextState state;
    private final SettledCycles settled;
    private final Freshness freshness;
    private final BatchRunner runner;
    private final Set<UnitName> entries;
    private final Set<UnitCycle> stale = new LinkedHashSet<>();
    private final Set<Path> compiled = new LinkedHashSet<>();

    OneProcessAttempt(
            BuildContext context, Plan plan, BuildState previous, BuildCorrections corrections, BuildEngine engine)
            throws IOException {
        this.context = context;
        this.plan = plan;
        this.corrections = corrections;
        this.borrowed = BorrowedSources.of(context, plan, engine.installations(), corrections.discoveries());
        this.entries = new HashSet<>(corrections.entries());
        this.settled = new SettledCycles(context, plan);
        this.state = new NextState(context, plan, previous, corrections);
        this.freshness = new Freshness(context, previous.records(), settled, plan, besidesTheGraph());
        this.runner = new BatchRunner(context, plan, engine.budget(), program -> Optional.empty());
    }

    /** If it stands in for separate processes that have failed, and succeeds, the next build starts with it. */
    BuildResult run(boolean afterFailure) throws IOException {
        try {
            Wave wave = judge(afterFailure);
            state.begin();
            if (!wave.isEmpty()) {
                context.log().info(wave.describe(context, plan));
                warnOfOptions();
                runner.run(
                        stale.stream()
                                .filter(UnitCycle::isBinary)
                                .map(program -> batchOf(program.members(), List.of(), false))
                                .toList(),
                        this::accept);
                compileTheRest();
            }
        } catch (IOException | RuntimeException e) {
            state.abandon(List.copyOf(stale), e);
            throw e;
        }
        state.learn(new BuildCorrections(
                corrections.discoveries(),
                corrections.impliedOptions(),
                afterFailure ? context.compilerKey().checksum() : corrections.oneProcessWith(),
                entries));
        return state.finish(new BuildResult.Work(List.copyOf(compiled), List.of()));
    }

    /**
     * What an unknown compiler has read cannot be checked, so all that it could have read counts. Units without a program are
     * all compiled again if any is, so each need not cover the others.
     */
    private Digest besidesTheGraph() {
        Digest.Builder digest = Digest.builder();
        if (!context.knowsTheCompiler()) {
            digest.add(context.installed().everything());
            if (plan.hasBinaries()) {
                digest.addAll(borrowed.digests().values()).add(CompiledUnit.checksumOfAllIn(borrowed.folders()));
                plan.sources().stream().filter(PlannedSource::isUnit).forEach(unit -> digest.add(unit.digest()));
                plan.assets().values().forEach(asset -> digest.add(asset.digest()));
            }
        }
        return digest.build();
    }

    private Wave judge(boolean afterFailure) {
        Wave wave = new Wave();
        Map<UnitName, Digest> lent = borrowed.digests();
        for (UnitCycle cycle : plan.graph().cycles()) {
            Digest.Builder inputs = Digest.builder().add(freshness.ownKey(cycle));
            cycle.members().forEach(member -> member.assets().forEach(asset -> inputs.add(asset.digest())));
            cycle.externals()
                    .forEach(unit -> inputs.add(Objects.requireNonNullElseGet(
                            lent.get(unit.name()),
                            () -> HashedFile.hashOf(unit.files()).digest())));
            settled.addSources(cycle, inputs.build());

            if (!cycle.members().isEmpty()) {
                Optional<RebuildReason> reason = afterFailure || context.forces(cycle)
                        ? Optional.of(new RebuildReason.Forced())
                        : freshness.staleness(cycle, freshness.key(cycle));
                if (reason.isPresent()) {
                    boolean follows = cycle.dependencies().stream().anyMatch(stale::contains);
                    wave.add(
                            cycle,
                            new Wave.Stale(
                                    reason.filter(why -> !(follows && why instanceof RebuildReason.UsedUnitChanged)),
                                    true));
                    stale.add(cycle);
                }
            }
        }
        // A unit whose output is damaged is best made again as it was made before.
        for (UnitCycle program :
                plan.graph().cycles().stream().filter(UnitCycle::isBinary).toList()) {
            if (!stale.isEmpty()
                    && !stale.contains(program)
                    && plan.graph().cyclesReachedBy(program.members()).stream().anyMatch(stale::contains)) {
                stale.add(program);
                wave.add(program, new Wave.Stale(Optional.empty(), true));
            }
        }
        return wave;
    }

    private void warnOfOptions() {
        for (BorrowedSources.Loan loan : borrowed.loans()) {
            List<String> options = new OptionDirectives(context, loan.context()).untranslated();
            if (!options.isEmpty()) {
                context.log()
                        .warn("In one process, the units of "
                                + loan.context().request().origin() + " get this module's options. The two differ in "
                                + String.join(" ", options)
                                + ", which may change their code or the layout of their data");
            }
        }
    }

    /**
     * Where the compiler enters a cycle decides whether it crashes, and no program is there to say where. So after a crash
     * the unfinished cycle is entered at its next member.
     */
    private void compileTheRest() throws IOException {
        // Without programs these units are the product, and must all come of the same process.
        List<UnitCycle> cycles =
                plan.hasBinaries() ? List.copyOf(stale) : plan.graph().cycles();
        List<PlannedSource> units =
                cycles.stream().flatMap(cycle -> cycle.members().stream()).toList();
        for (int tries = 0; !stale.isEmpty(); tries++) {
            List<UnitCycle> reached = plan.graph().cyclesReachedBy(units);
            try {
                runner.run(
                        List.of(batchOf(
                                units,
                                reached.stream()
                                        .flatMap(cycle -> inOrderOfEntry(cycle).stream())
                                        .toList(),
                                context.knowsTheCompiler())),
                        this::accept);
            } catch (CompileFailure e) {
                Optional<UnitCycle> unfinished = reached.stream()
                        .filter(cycle -> cycle.members().stream()
                                .anyMatch(member -> !e.progress().written().contains(member.name())))
                        .findFirst()
                        .filter(cycle -> cycle.members().size() > 1);
                if (e.remedy() != CompileFailure.Remedy.ONE_PROCESS
                        || unfinished.isEmpty()
                        || tries == MOST_ENTRIES_TO_TRY) {
                    throw e;
                }
                List<PlannedSource> order = inOrderOfEntry(unfinished.get());
                order.forEach(member -> entries.remove(member.name()));
                entries.add(order.get(1).name());
                context.log().debug("Entering the cycle at " + order.get(1).name() + ": " + e.getMessage());
            }
        }
    }

    private List<PlannedSource> inOrderOfEntry(UnitCycle cycle) {
        List<PlannedSource> members = new ArrayList<>(cycle.members());
        Collections.rotate(
                members,
                -IntStream.range(0, members.size())
                        .filter(i -> entries.contains(members.get(i).name()))
                        .findFirst()
                        .orElse(0));
        return members;
    }

    private Batch batchOf(List<PlannedSource> wanted, List<PlannedSource> entries, boolean release) {
        List<UnitCycle> reached = plan.graph().cyclesReachedBy(wanted);
        List<PlannedSource> units = (context.knowsTheCompiler()
                        ? reached
                        : plan.graph().cycles())
                .stream()
                        .flatMap(cycle -> cycle.members().stream())
                        .filter(PlannedSource::isUnit)
                        .toList();
        return Batch.ofAll(reached, wanted, new FromSource(units, borrowed, entries, release));
    }

    /** A program leaves out a member of a cycle that it only possibly uses. Such a cycle is left for the last process. */
    private void accept(Batch batch, Map<String, CompilerOutput> output) throws IOException {
        for (UnitCycle cycle : batch.cycles()) {
            boolean wanted = stale.contains(cycle) || !plan.hasBinaries();
            if (wanted && cycle.members().stream().allMatch(member -> output.containsKey(member.path()))) {
                for (PlannedSource member : cycle.members()) {
                    CompilerOutput result = Objects.requireNonNull(output.get(member.path()));
                    result.requireForeseen(member, cycle, plan.graph());
                    state.put(freshness, member, cycle, freshness.key(cycle), result);
                    compiled.add(member.source().file());
                }
                stale.remove(cycle);
            }
        }
    }
}

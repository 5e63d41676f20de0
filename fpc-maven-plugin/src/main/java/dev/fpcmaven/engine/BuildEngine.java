package dev.fpcmaven.engine;

import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.fingerprint.BuildState;
import dev.fpcmaven.engine.fingerprint.InputManifest;
import dev.fpcmaven.engine.invoke.CompileFailure;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.ScannedSource;
import dev.fpcmaven.source.SourceFile;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Builds sets of sources. One engine serves a whole Maven run from any number of threads, and takes the compiler and
 * its installed units as fixed for that long.
 */
public final class BuildEngine {
    private static final int ATTEMPTS_WHILE_SAVING = 3;

    private final Optional<UnitCache> cache;
    private final ProcessBudget budget;
    private final Installations installations;

    public BuildEngine(Optional<UnitCache> cache, ProcessBudget budget, Installations installations) {
        this.cache = cache;
        this.budget = budget;
        this.installations = installations;
    }

    public BuildResult build(BuildRequest request, BuildLog log) throws IOException {
        return (BuildResult) buildUnlessWaiting(request, unit -> false, log);
    }

    /** Builds, unless the sources use a unit that is pending: one that another library, not yet built, may have. */
    public BuildOutcome buildUnlessWaiting(BuildRequest request, Predicate<UnitName> pending, BuildLog log)
            throws IOException {
        Path work = request.layout().work();
        try (ExclusiveLock lock =
                ExclusiveLock.acquire(work.resolve("lock"), () -> log.info("Waiting for another build in " + work))) {
            return attempt(BuildContext.of(request, installations, log), pending);
        } finally {
            cache.ifPresent(present -> present.trim(log));
        }
    }

    public Installations installations() {
        return installations;
    }

    public Optional<UnitCache> cache() {
        return cache;
    }

    /** A digest of all that a build would read, but for its dependencies. Nothing is compiled. */
    public Digest inputs(BuildRequest request, BuildLog log) throws IOException {
        BuildContext context = BuildContext.of(request, installations, log);
        Plan plan = Plan.of(context, SourceTree.of(request.spec(), context.target()), true);
        Digest.Builder digest = Digest.builder()
                .add(context.compilerKey())
                .add(context.settingsKey())
                .add(context.libraries());
        plan.sources().forEach(source -> digest.add(source.digest()));
        plan.assets().values().forEach(asset -> digest.add(asset.digest()));
        plan.graph().externals().values().stream()
                .flatMap(Optional::stream)
                .forEach(unit -> digest.add(unit.ppu()).add(unit.linked()));
        return digest.build();
    }

    /** The units and programs that a build would compile. */
    public List<ScannedSource> sources(BuildRequest request, BuildLog log) throws IOException {
        BuildContext context = BuildContext.of(request, installations, log);
        return Plan.of(context, SourceTree.of(request.spec(), context.target()), false).sources().stream()
                .map(PlannedSource::source)
                .toList();
    }

    /** Removes all that builds have put in these output folders. */
    public static void discard(OutputLayout layout) throws IOException {
        new OutputFolders(layout).keepOnly(List.of());
    }

    private BuildOutcome attempt(BuildContext context, Predicate<UnitName> pending) throws IOException {
        BuildAttempt.Reuse reuse = context.options().force() ? BuildAttempt.Reuse.NOTHING : BuildAttempt.Reuse.ALL;
        boolean cautious = false;
        for (int saves = 1; ; ) {
            BuildState state = BuildState.load(context.layout());
            SourceTree tree = SourceTree.of(context.request().spec(), context.target());
            Digest requestKey = InputManifest.requestKey(context, tree);
            if (reuse == BuildAttempt.Reuse.ALL
                    && !context.options().dryRun()
                    && state.hasSameSources(context, requestKey)) {
                Optional<BuildOutcome.Waiting> waiting = BuildOutcome.Waiting.forAnyOf(state.unitsSought(), pending);
                if (waiting.isPresent()) {
                    return waiting.get();
                }
                if (state.hasSameUnitsAndOutput(context)) {
                    return state.result(context, BuildResult.Work.NONE);
                }
            }

            try {
                Plan plan = Plan.of(context, tree, cautious);
                Optional<BuildOutcome.Waiting> waiting = BuildOutcome.Waiting.forAnyOf(plan.unitsSought(), pending);
                if (waiting.isPresent()) {
                    return waiting.get();
                }
                if (context.options().dryRun()) {
                    return DryRun.print(context, plan);
                }
                if (context.request().product() != Product.DEPENDENCY) {
                    plan.warnings().forEach(context.log()::warn);
                }
                return new BuildAttempt(context, plan, state, reuse, cache, budget).run(requestKey);
            } catch (SourceFile.Changed e) {
                if (saves++ == ATTEMPTS_WHILE_SAVING) {
                    throw e;
                }
                context.log().info("Starting over: " + e.getMessage());
            } catch (CompileFailure e) {
                if (e.remedy() == CompileFailure.Remedy.SCAN_CAUTIOUSLY && !cautious) {
                    context.log().debug("Scanning again, with every condition left to the compiler: " + e.getMessage());
                    cautious = true;
                } else if (e.remedy() == CompileFailure.Remedy.COMPILE_FROM_CLEAN
                        && reuse != BuildAttempt.Reuse.NOT_EVEN_ITS_OWN) {
                    context.log().warn("The compiler crashed. Trying once more from clean, without reusing any unit");
                    reuse = BuildAttempt.Reuse.NOT_EVEN_ITS_OWN;
                } else {
                    throw e;
                }
            }
        }
    }
}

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
import dev.fpcmaven.io.FileChanged;
import dev.fpcmaven.io.HashedFile;
import dev.fpcmaven.io.InputRecord;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.ScannedSource;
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
            return attemptOrDiscard(request, pending, log);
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
        Plan plan = Plan.of(context, SourceTree.of(request.spec(), context.target(), request.inputs()), true);
        Digest.Builder digest = Digest.builder()
                .add(context.compilerKey().digest())
                .add(context.settingsKey())
                .add(context.libraries().hash().digest());
        plan.sources().forEach(source -> digest.add(source.digest()));
        plan.assets().values().forEach(asset -> digest.add(asset.digest()));
        for (CompiledUnit unit : plan.externalUnits()) {
            digest.add(HashedFile.hashOf(unit.files()).digest());
            // Compiled units that the project keeps among its own files.
            unit.files().stream()
                    .filter(file -> file.exists() && file.path().startsWith(context.root()))
                    .forEach(file -> request.inputs().file(file.path()));
        }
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
        new EngineOutputs(layout).keepOnly(List.of());
    }

    /** Removes the programs and shared libraries that builds have put in these output folders. */
    public static void discardBinaries(OutputLayout layout) throws IOException {
        EngineOutputs.discardBinaries(layout);
    }

    /** A failure before anything is compiled leaves no telling which programs are out of date, so none stays. */
    private BuildOutcome attemptOrDiscard(BuildRequest request, Predicate<UnitName> pending, BuildLog log)
            throws IOException {
        Attempts attempts = new Attempts(request, pending, log);
        try {
            return attempts.run();
        } catch (IOException | RuntimeException e) {
            if (!attempts.compiling && !request.options().dryRun()) {
                discardBinaries(request.layout());
            }
            throw e;
        }
    }

    /** Tries a build again for as long as a failure has a remedy. */
    private final class Attempts {
        private final BuildRequest request;
        private final Predicate<UnitName> pending;
        private final BuildLog log;
        private BuildAttempt.Reuse reuse;
        private boolean cautious;
        private boolean compiling;

        Attempts(BuildRequest request, Predicate<UnitName> pending, BuildLog log) {
            this.request = request;
            this.pending = pending;
            this.log = log;
            this.reuse = request.options().force() ? BuildAttempt.Reuse.NOTHING : BuildAttempt.Reuse.ALL;
        }

        BuildOutcome run() throws IOException {
            BuildContext context = BuildContext.of(request, installations, log);
            for (int saves = 1; ; ) {
                InputRecord read = new InputRecord();
                try {
                    return attempt(context, read);
                } catch (FileChanged e) {
                    // If it is not a source, what was worked out for this request is out of date too.
                    if (!read.files().contains(e.file()) || saves++ == ATTEMPTS_WHILE_SAVING) {
                        throw e;
                    }
                    log.info("Starting over: " + e.getMessage());
                } catch (CompileFailure e) {
                    remedy(e);
                } finally {
                    request.inputs().addAll(read);
                }
            }
        }

        private BuildOutcome attempt(BuildContext context, InputRecord read) throws IOException {
            compiling = false;
            BuildState state = BuildState.load(context.layout());
            SourceTree tree = SourceTree.of(request.spec(), context.target(), read);
            Digest requestKey = InputManifest.requestKey(context, tree);
            if (reuse == BuildAttempt.Reuse.ALL
                    && !context.options().dryRun()
                    && state.hasSameSources(context, requestKey)) {
                Optional<BuildOutcome.Waiting> waiting = BuildOutcome.Waiting.forAnyOf(state.unitsSought(), pending);
                if (waiting.isPresent()) {
                    return waiting.get();
                }
                if (state.hasSameUnitsAndOutput(context)) {
                    read.addAll(state.inputs());
                    return state.result(context, BuildResult.Work.NONE);
                }
            }
            Plan plan = Plan.of(context, tree, cautious);
            Optional<BuildOutcome.Waiting> waiting = BuildOutcome.Waiting.forAnyOf(plan.unitsSought(), pending);
            if (waiting.isPresent()) {
                return waiting.get();
            }
            if (context.options().dryRun()) {
                return DryRun.print(context, plan);
            }
            if (request.product() != Product.DEPENDENCY) {
                plan.warnings().forEach(log::warn);
            }
            BuildAttempt attempt = new BuildAttempt(context, plan, state, reuse, cache, budget);
            compiling = true;
            return attempt.run(requestKey);
        }

        private void remedy(CompileFailure failure) {
            if (failure.remedy() == CompileFailure.Remedy.SCAN_CAUTIOUSLY && !cautious) {
                log.debug("Scanning again, with every condition left to the compiler: " + failure.getMessage());
                cautious = true;
            } else if (failure.remedy() == CompileFailure.Remedy.COMPILE_FROM_CLEAN
                    && reuse != BuildAttempt.Reuse.NOT_EVEN_ITS_OWN) {
                log.warn("The compiler crashed. Trying once more from clean, without reusing any unit");
                reuse = BuildAttempt.Reuse.NOT_EVEN_ITS_OWN;
            } else {
                throw failure;
            }
        }
    }
}

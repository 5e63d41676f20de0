package dev.fpcmaven.engine;

import dev.fpcmaven.engine.api.BuildRequest;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.fingerprint.BuildState;
import dev.fpcmaven.engine.fingerprint.InputManifest;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.Planner;
import dev.fpcmaven.engine.plan.Reach;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Discoveries;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Builds sets of sources. One engine serves a whole Maven run from any number of threads, and takes the compiler and
 * its installed units as fixed for that long.
 */
public record BuildEngine(Optional<UnitCache> cache, ProcessBudget budget, Installations installations) {
    public BuildResult build(BuildRequest request, BuildLog log) throws IOException {
        Path work = request.layout().work();
        try (ExclusiveLock lock =
                ExclusiveLock.acquire(work.resolve("lock"), () -> log.info("Waiting for another build in " + work))) {
            return BuildRetries.run(request, this, log);
        } finally {
            cache.ifPresent(present -> present.trim(log));
        }
    }

    /** Which units a request's demand leads to. Nothing is compiled, and nothing is scanned that a build has seen as it is. */
    public Reach reach(BuildRequest request, BuildLog log) throws IOException {
        BuildContext context = BuildContext.of(request, installations, log);
        SourceTree tree = context.tree(new InputRecord());
        Digest key = InputManifest.requestKey(context, tree);
        BuildState state = BuildState.load(request.layout());
        for (InputManifest manifest : state.manifests()) {
            Optional<Reach> known = manifest.reach().narrowedTo(request.demand());
            if (known.isPresent()
                    && Collections.disjoint(
                            known.get().sought(), request.upstream().failedUnits())
                    && manifest.sourcesHold(context, key)) {
                return known.get();
            }
        }
        return new Planner(context, tree, false, known(request, state)).reach();
    }

    /** What earlier builds and the dependencies' failures have taught. */
    private static Discoveries known(BuildRequest request, BuildState state) {
        return state.corrections()
                .discoveries()
                .current()
                .avoiding(request.upstream().failedUnits());
    }

    /** Which units a request's demand leads to and can be built, as far as a scan shows. */
    public Set<UnitName> buildableUnits(BuildRequest request, BuildLog log) throws IOException {
        BuildContext context = BuildContext.of(request, installations, log);
        return new Planner(context, context.tree(new InputRecord()), false, Discoveries.NONE).buildableUnits();
    }

    /** A digest of all that a build would read, but for its dependencies. Nothing is compiled. */
    public Digest inputs(BuildRequest request, BuildLog log) throws IOException {
        BuildContext context = BuildContext.of(request, installations, log);
        Plan plan = new Planner(context, context.tree(request.inputs()), true, Discoveries.NONE).plan();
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
    public ModuleScan scan(BuildRequest request, BuildLog log) throws IOException {
        BuildContext context = BuildContext.of(request, installations, log);
        return new ModuleScan(
                context,
                new Planner(
                                context,
                                context.tree(new InputRecord()),
                                false,
                                known(request, BuildState.load(request.layout())))
                        .select());
    }

    /** Removes all that builds have put in these output folders. */
    public static void discard(OutputLayout layout) throws IOException {
        new EngineOutputs(layout).keepOnly(List.of());
    }

    /** Removes the programs and shared libraries that builds have put in these output folders. */
    public static void discardBinaries(OutputLayout layout) throws IOException {
        EngineOutputs.discardBinaries(layout);
    }
}

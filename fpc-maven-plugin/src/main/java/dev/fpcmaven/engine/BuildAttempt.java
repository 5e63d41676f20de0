package dev.fpcmaven.engine;

import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.fingerprint.BuildState;
import dev.fpcmaven.engine.fingerprint.Freshness;
import dev.fpcmaven.engine.fingerprint.InputManifest;
import dev.fpcmaven.engine.fingerprint.Lessons;
import dev.fpcmaven.engine.fingerprint.Output;
import dev.fpcmaven.engine.fingerprint.RebuildReason;
import dev.fpcmaven.engine.fingerprint.SettledCycles;
import dev.fpcmaven.engine.fingerprint.SourceRecord;
import dev.fpcmaven.engine.invoke.AssetContent;
import dev.fpcmaven.engine.invoke.CompileFailure;
import dev.fpcmaven.engine.invoke.CompilerOutput;
import dev.fpcmaven.engine.plan.Asset;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitCycle;
import dev.fpcmaven.engine.schedule.Batch;
import dev.fpcmaven.engine.schedule.BatchPlanner;
import dev.fpcmaven.engine.schedule.BatchRunner;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.ContentHash;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.HashedFile;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.Discoveries;
import dev.fpcmaven.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One attempt to bring the output up to date with a plan.
 *
 * <p>It goes in waves. Whether a unit must be compiled may depend on how a unit below it comes out, so each wave
 * compiles all that is certainly stale, and the next looks again at what had to wait.
 */
final class BuildAttempt {
    /** How much of earlier work an attempt may use. */
    enum Reuse {
        ALL,
        NOTHING,
        /** Nothing, and one process compiles every unit, so that it loads none that the module made. */
        NOT_EVEN_ITS_OWN
    }

    private final BuildContext context;
    private final Plan plan;
    private final Reuse reuse;
    private final Optional<UnitCache> cache;
    private final BuildState state;
    private final SettledCycles settled;
    private final Freshness freshness;
    private final EngineOutputs folders;

    private final BatchRunner runner;
    private final List<Path> compiled = new ArrayList<>();
    private final List<Path> restored = new ArrayList<>();

    /**
     * A cycle that this wave builds.
     *
     * @param contagious whether its fingerprint is sure to be a new one, so that its users need not wait to see
     */
    private record Stale(Optional<RebuildReason> reason, boolean contagious) {}

    BuildAttempt(
            BuildContext context,
            Plan plan,
            BuildState previous,
            Lessons lessons,
            Reuse reuse,
            Optional<UnitCache> cache,
            ProcessBudget budget)
            throws IOException {
        this.context = context;
        this.plan = plan;
        this.reuse = reuse;
        this.cache = cache;

        this.settled = new SettledCycles(plan);
        this.state = new BuildState(
                new TreeMap<>(previous.records()),
                new TreeMap<>(previous.assets()),
                new TreeMap<>(previous.assetSources()),
                machineFiles(context, plan, previous),
                lessons,
                Optional.empty());
        this.freshness = new Freshness(context, previous.records(), settled, plan);
        this.folders = new EngineOutputs(context.layout());
        this.runner = new BatchRunner(context, plan, budget);
    }

    BuildResult run(Digest requestKey) throws IOException {
        try {
            Files.createDirectories(context.layout().units());
            state.records()
                    .keySet()
                    .retainAll(plan.sources().stream().map(PlannedSource::path).collect(Collectors.toSet()));
            updateAssets();
            for (Map<UnitCycle, Stale> wave = nextWave(); !wave.isEmpty(); wave = nextWave()) {
                announce(wave);
                List<UnitCycle> cycles = List.copyOf(wave.keySet());
                runner.run(
                        reuse == Reuse.NOT_EVEN_ITS_OWN ? BatchPlanner.single(cycles) : BatchPlanner.of(cycles),
                        this::accept);
            }
        } catch (IOException | RuntimeException e) {
            keepWhatIsDone(e);
            throw e;
        }
        if (!restored.isEmpty()) {
            context.log()
                    .info("Restored " + restored.size() + " of "
                            + plan.sources().size() + " units and programs" + subject() + " from the cache");
        }
        BuildState finished = new BuildState(
                state.records(),
                state.assets(),
                state.assetSources(),
                state.machineFiles(),
                state.lessons(),
                Optional.of(InputManifest.of(plan, context, requestKey)));
        folders.keepOnly(finished.outputs());
        finished.save(context.layout());
        return finished.result(context, new BuildResult.Work(compiled, restored));
    }

    /**
     * The files of the machine that keys cover. While their checksums stand, their digests are taken from the last build.
     * The project's own files are always hashed anew, since whoever can change those could match a checksum on purpose.
     */
    private static List<HashedFile> machineFiles(BuildContext context, Plan plan, BuildState previous) {
        List<HashedFile> files = new ArrayList<>(context.setup().files());
        files.addAll(context.installed().implicitFiles());
        files.addAll(context.libraries().machines());
        plan.externalUnits().stream()
                .filter(unit -> unit.source().equals(UnitSource.UNKNOWN) && !(unit.origin() instanceof Origin.Module))
                .forEach(unit -> files.addAll(unit.files()));
        files.removeIf(file -> file.path().startsWith(context.root()));
        Map<Path, ContentHash> earlier = new HashMap<>();
        previous.machineFiles().forEach(file -> earlier.put(file.path(), file.hash()));
        files.forEach(file -> Optional.ofNullable(earlier.get(file.path())).ifPresent(file.hash()::learnFrom));
        return files;
    }

    /** Units are kept for the next attempt to judge. A program that may be out of date must not be left to be run. */
    private void keepWhatIsDone(Exception failure) {
        for (UnitCycle cycle : plan.graph().cycles()) {
            if (cycle.isBinary() && !settled.contains(cycle)) {
                state.records().remove(cycle.members().get(0).path());
            }
        }
        try {
            folders.keepOnly(state.outputs());
            state.save(context.layout());
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
    }

    private void updateAssets() throws IOException {
        Map<String, Asset> assets = plan.assets();
        state.assets().keySet().retainAll(assets.keySet());
        state.assetSources().keySet().retainAll(assets.keySet());
        folders.keepOnly(state.outputs());
        for (Asset asset : assets.values()) {
            Digest sources = asset.digest();
            Output known = state.assets().get(asset.name());
            if (known == null
                    || !sources.equals(state.assetSources().get(asset.name()))
                    || !known.isIntact(context.layout())) {
                Content content = AssetContent.of(asset, context);
                Output output = new Output(false, asset.name(), content.hash());
                folders.write(Map.of(output, content));
                state.assets().put(asset.name(), output);
                state.assetSources().put(asset.name(), sources);
            }
        }
    }

    /** Settles every cycle that needs no compiler, and returns, in build order, those that certainly do. */
    private Map<UnitCycle, Stale> nextWave() throws IOException {
        Map<UnitCycle, Stale> wave = new LinkedHashMap<>();
        for (UnitCycle cycle : plan.graph().cycles()) {
            if (!settled.contains(cycle)) {
                (settled.containsAllUsedBy(cycle) ? settleOrJudge(cycle) : judgeEarly(cycle, wave))
                        .ifPresent(stale -> wave.put(cycle, stale));
            }
        }
        return wave;
    }

    private Optional<Stale> settleOrJudge(UnitCycle cycle) throws IOException {
        if (cycle.members().isEmpty()) {
            settle(cycle);
            return Optional.empty();
        }
        if (reuse != Reuse.ALL) {
            return Optional.of(new Stale(Optional.of(new RebuildReason.Forced()), true));
        }
        SourceRecord.Key key = freshness.key(cycle);
        Optional<RebuildReason> reason = freshness.staleness(cycle, key);
        if (reason.isEmpty()) {
            settle(cycle);
            return Optional.empty();
        }
        Optional<List<CompilerOutput>> cached = cache.flatMap(present -> present.load(key));
        if (cached.isEmpty()) {
            boolean usesChanged = freshness
                    .previousKey(cycle)
                    .map(before -> !before.used().equals(key.used()))
                    .orElseGet(() -> mayBeCached(cycle));
            return Optional.of(new Stale(reason, usesChanged));
        }
        install(cycle, key, cached.get());
        for (CompilerOutput output : cached.get()) {
            output.warnings()
                    .forEach(warning -> runner.report(warning.in(context.root()
                            .resolve(warning.position().orElseThrow().file())
                            .normalize())));
        }
        cycle.members().forEach(member -> restored.add(member.source().file()));
        return Optional.empty();
    }

    /** A cycle that uses unsettled ones joins their wave if nothing that they could come out as would spare it. */
    private Optional<Stale> judgeEarly(UnitCycle cycle, Map<UnitCycle, Stale> wave) {
        boolean contagious = false;
        for (UnitCycle dependency : cycle.dependencies()) {
            Stale stale = wave.get(dependency);
            if (stale == null && !settled.contains(dependency)) {
                return Optional.empty();
            }
            contagious |= stale != null && stale.contagious();
        }
        if (cycle.members().isEmpty()) {
            return Optional.of(new Stale(Optional.empty(), contagious));
        }
        Optional<RebuildReason> ownChange = freshness.ownChange(cycle);
        return contagious || (ownChange.isPresent() && !mayBeCached(cycle))
                ? Optional.of(new Stale(ownChange, contagious))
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
            List<CompilerOutput> results = new ArrayList<>();
            for (PlannedSource member : cycle.members()) {
                CompilerOutput result = Objects.requireNonNull(output.get(member.path()));
                requireForeseen(cycle, member, result);
                results.add(result);
            }
            SourceRecord.Key key = freshness.key(cycle);
            install(cycle, key, results);
            cache.ifPresent(present -> present.store(key, results, context.log()));
            cycle.members().forEach(member -> compiled.add(member.source().file()));
        }
    }

    /** The {@code .ppu} says which units the compiler really used. The key is sound only if the scan foresaw them all. */
    private void requireForeseen(UnitCycle cycle, PlannedSource member, CompilerOutput result) throws IOException {
        for (UnitName used : result.uses()) {
            if (!plan.graph().covers(cycle, used)) {
                SourceFile main = member.source().texts().get(0);
                throw CompileFailure.unforeseen(
                        main.path() + " uses the unit " + used
                                + " in a way that the build cannot follow. Name it in a plain uses clause.",
                        new Discoveries.Discovery(main.path(), main.checksum(), true, used.toString()));
            }
        }
    }

    private void install(UnitCycle cycle, SourceRecord.Key key, List<CompilerOutput> results) throws IOException {
        for (int i = 0; i < results.size(); i++) {
            PlannedSource member = cycle.members().get(i);
            folders.write(results.get(i).files());
            state.records()
                    .put(
                            member.path(),
                            freshness.record(
                                    member,
                                    cycle,
                                    key,
                                    results.get(i).uses(),
                                    results.get(i).files().keySet()));
        }
        settle(cycle);
    }

    private void settle(UnitCycle cycle) {
        settled.add(
                cycle,
                cycle.members().stream()
                        .filter(PlannedSource::isUnit)
                        .map(member -> Objects.requireNonNull(state.records().get(member.path()))
                                .unit(context.request(), state.assets()))
                        .toList());
    }

    private void announce(Map<UnitCycle, Stale> wave) {
        List<PlannedSource> sources = wave.keySet().stream()
                .flatMap(cycle -> cycle.members().stream())
                .toList();
        long units = sources.stream().filter(PlannedSource::isUnit).count();
        List<String> binaries = sources.stream()
                .filter(source -> !source.isUnit())
                .map(source -> source.name().toString())
                .toList();
        List<String> reasons = wave.values().stream()
                .flatMap(stale -> stale.reason().stream())
                .map(RebuildReason::describe)
                .distinct()
                .toList();
        String what =
                units == plan.unitCount() ? Text.count(units, "unit") : units + " of " + plan.unitCount() + " units";
        String linked = binaries.size() > 3 ? Text.count(binaries.size(), "program") : String.join(", ", binaries);
        String action = units == 0
                ? "Linking " + linked
                : "Compiling " + what + (binaries.isEmpty() ? "" : " and linking " + linked);
        String more = reasons.size() > 1 && reuse == Reuse.ALL
                ? ", and " + Text.count(reasons.size() - 1L, "more change")
                : "";
        context.log().info(action + subject() + " for " + context.target() + " (" + reasons.get(0) + more + ")");
    }

    private String subject() {
        return context.request().product() == Product.DEPENDENCY
                ? " of " + context.request().origin()
                : "";
    }
}

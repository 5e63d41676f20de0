package dev.fpcmaven.build;

import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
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
final class Build {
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
    private final Freshness freshness;
    private final OutputFolders folders;

    private final BatchRunner runner;
    private final List<Path> compiled = new ArrayList<>();
    private final List<Path> restored = new ArrayList<>();

    /**
     * A group that this wave builds.
     *
     * @param contagious whether its fingerprint is sure to be a new one, so that its users need not wait to see
     */
    private record Stale(Optional<RebuildReason> reason, boolean contagious) {}

    Build(
            BuildContext context,
            Plan plan,
            BuildState previous,
            Reuse reuse,
            Optional<UnitCache> cache,
            ProcessBudget budget)
            throws IOException {
        this.context = context;
        this.plan = plan;
        this.reuse = reuse;
        this.cache = cache;

        this.state = new BuildState(
                new TreeMap<>(previous.records()),
                new TreeMap<>(previous.assets()),
                new TreeMap<>(previous.assetSources()),
                Optional.empty());
        this.freshness = new Freshness(context, previous.records());
        this.folders = new OutputFolders(context.layout());
        this.runner = new BatchRunner(context, plan, budget);
    }

    BuildResult run(Digest requestKey) throws IOException {
        try {
            state.records()
                    .keySet()
                    .retainAll(plan.sources().stream().map(Compilable::path).collect(Collectors.toSet()));
            updateAssets();
            for (Map<Group, Stale> wave = nextWave(); !wave.isEmpty(); wave = nextWave()) {
                announce(wave);
                List<Group> groups = List.copyOf(wave.keySet());
                runner.run(
                        reuse == Reuse.NOT_EVEN_ITS_OWN ? Batching.single(groups) : Batching.of(groups), this::accept);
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
                Optional.of(Snapshot.of(plan, context, requestKey)));
        folders.keepOnly(finished.outputs());
        finished.save(context.layout());
        return finished.result(context, new BuildResult.Work(compiled, restored));
    }

    /** Units are kept for the next attempt to judge. A program that may be out of date must not be left to be run. */
    private void keepWhatIsDone(Exception failure) {
        for (Group group : plan.graph().groups()) {
            if (group.isBinary() && !group.isSettled()) {
                state.records().remove(group.members().get(0).path());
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
            Checksum sources = Checksum.ofText(asset.digest().hex());
            Output known = state.assets().get(asset.name());
            if (known == null
                    || !sources.equals(state.assetSources().get(asset.name()))
                    || !known.isIntact(context.layout())) {
                byte[] content = asset.content(context.request().toolset().compiler());
                Output output = new Output(false, asset.name(), Checksum.of(content));
                folders.write(Map.of(output, content));
                state.assets().put(asset.name(), output);
                state.assetSources().put(asset.name(), sources);
            }
        }
    }

    /** Settles every group that needs no compiler, and returns, in build order, those that certainly do. */
    private Map<Group, Stale> nextWave() throws IOException {
        Map<Group, Stale> wave = new LinkedHashMap<>();
        for (Group group : plan.graph().groups()) {
            if (!group.isSettled()) {
                (group.canSettle() ? settleOrJudge(group) : judgeEarly(group, wave))
                        .ifPresent(stale -> wave.put(group, stale));
            }
        }
        return wave;
    }

    private Optional<Stale> settleOrJudge(Group group) throws IOException {
        if (group.members().isEmpty()) {
            settle(group);
            return Optional.empty();
        }
        if (reuse != Reuse.ALL) {
            return Optional.of(new Stale(Optional.of(new RebuildReason.Forced()), true));
        }
        SourceRecord.Key key = freshness.key(group);
        Optional<RebuildReason> reason = freshness.staleness(group, key);
        if (reason.isEmpty()) {
            settle(group);
            return Optional.empty();
        }
        Optional<List<Compiled>> cached = cache.flatMap(present -> present.load(key));
        if (cached.isEmpty()) {
            boolean usesChanged = freshness
                    .previousKey(group)
                    .map(before -> !before.used().equals(key.used()))
                    .orElseGet(() -> mayBeCached(group));
            return Optional.of(new Stale(reason, usesChanged));
        }
        install(group, key, cached.get());
        for (Compiled output : cached.get()) {
            output.warnings()
                    .forEach(warning -> runner.report(warning.in(context.root()
                            .resolve(warning.position().orElseThrow().file())
                            .normalize())));
        }
        group.members().forEach(member -> restored.add(member.source().file()));
        return Optional.empty();
    }

    /** A group that uses unsettled ones joins their wave if nothing that they could come out as would spare it. */
    private Optional<Stale> judgeEarly(Group group, Map<Group, Stale> wave) {
        boolean contagious = false;
        for (Group dependency : group.dependencies()) {
            Stale stale = wave.get(dependency);
            if (stale == null && !dependency.isSettled()) {
                return Optional.empty();
            }
            contagious |= stale != null && stale.contagious();
        }
        if (group.members().isEmpty()) {
            return Optional.of(new Stale(Optional.empty(), contagious));
        }
        Optional<RebuildReason> ownChange = freshness.ownChange(group);
        return contagious || (ownChange.isPresent() && !mayBeCached(group))
                ? Optional.of(new Stale(ownChange, contagious))
                : Optional.empty();
    }

    private boolean mayBeCached(Group group) {
        return cache.isPresent() && cache.get().hasAnyOf(freshness.ownKey(group));
    }

    private void accept(Batch batch, Map<String, Compiled> output) throws IOException {
        for (Group group : batch.groups()) {
            if (group.members().isEmpty()) {
                settle(group);
                continue;
            }
            List<Compiled> results = new ArrayList<>();
            for (Compilable member : group.members()) {
                Compiled result = Objects.requireNonNull(output.get(member.path()));
                requireForeseen(group, member, result);
                results.add(result);
            }
            SourceRecord.Key key = freshness.key(group);
            install(group, key, results);
            cache.ifPresent(present -> present.store(key, results, context.log()));
            group.members().forEach(member -> compiled.add(member.source().file()));
        }
    }

    /** The {@code .ppu} says which units the compiler really used. The key is sound only if the scan foresaw them all. */
    private void requireForeseen(Group group, Compilable member, Compiled result) {
        for (UnitName used : result.uses()) {
            if (!plan.graph().covers(group, used)) {
                throw new CompileFailure(
                        member.source().file() + " uses the unit " + used + " in a way that the build cannot follow."
                                + " Name it in a plain uses clause.",
                        CompileFailure.Remedy.SCAN_CAUTIOUSLY);
            }
        }
    }

    private void install(Group group, SourceRecord.Key key, List<Compiled> results) throws IOException {
        for (int i = 0; i < results.size(); i++) {
            Compilable member = group.members().get(i);
            folders.write(results.get(i).files());
            state.records().put(member.path(), freshness.record(member, group, key, results.get(i)));
        }
        settle(group);
    }

    private void settle(Group group) {
        group.settle(group.members().stream()
                .filter(Compilable::isUnit)
                .map(member -> Objects.requireNonNull(state.records().get(member.path()))
                        .unit(context.request(), state.assets()))
                .toList());
    }

    private void announce(Map<Group, Stale> wave) {
        List<Compilable> sources = wave.keySet().stream()
                .flatMap(group -> group.members().stream())
                .toList();
        long units = sources.stream().filter(Compilable::isUnit).count();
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

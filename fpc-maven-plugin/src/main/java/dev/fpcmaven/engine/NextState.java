package dev.fpcmaven.engine;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.engine.api.UnitSource;
import dev.fpcmaven.engine.fingerprint.BuildCorrections;
import dev.fpcmaven.engine.fingerprint.BuildState;
import dev.fpcmaven.engine.fingerprint.Freshness;
import dev.fpcmaven.engine.fingerprint.InputManifest;
import dev.fpcmaven.engine.fingerprint.Output;
import dev.fpcmaven.engine.fingerprint.SourceRecord;
import dev.fpcmaven.engine.invoke.AssetContent;
import dev.fpcmaven.engine.invoke.CompilerOutput;
import dev.fpcmaven.engine.plan.Asset;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitCycle;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.ContentHash;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The output folders while an attempt changes them, and the state that will describe them to the next build. */
final class NextState {
    /** Main code, tests and examples each reach other units of a dependency, and some goals ask for all. */
    private static final int MOST_MANIFESTS = 6;

    private final BuildContext context;
    private final Plan plan;
    private final Digest requestKey;
    private final EngineOutputs folders;
    private BuildState state;

    NextState(BuildContext context, Plan plan, BuildState previous, BuildCorrections corrections) throws IOException {
        this.context = context;
        this.plan = plan;
        this.requestKey = InputManifest.requestKey(context, plan.tree());
        this.folders = new EngineOutputs(context.layout());
        List<InputManifest> others = !context.isDependency()
                ? List.of()
                : previous.manifests().stream()
                        .filter(manifest -> manifest.sourcesHold(context, requestKey))
                        .limit(MOST_MANIFESTS - 1)
                        .toList();
        this.state = new BuildState(
                new TreeMap<>(previous.records()),
                new TreeMap<>(previous.assets()),
                new TreeMap<>(previous.assetSources()),
                machineFiles(previous),
                corrections,
                new ArrayList<>(others));
    }

    Map<String, SourceRecord> records() {
        return state.records();
    }

    /** Removes the output that nothing asks for any more, and brings the assets up to date. */
    void begin() throws IOException {
        Files.createDirectories(context.layout().units());
        Set<String> wanted = new HashSet<>();
        state.manifests().forEach(manifest -> wanted.addAll(manifest.paths()));
        wanted.removeIf(path -> plan.leftOut().containsKey(UnitName.ofFile(Path.of(path))));
        plan.sources().forEach(source -> wanted.add(source.path()));
        state.records().keySet().retainAll(wanted);
        state.manifests().removeIf(manifest -> !wanted.containsAll(manifest.paths()));
        updateAssets();
    }

    void put(Freshness freshness, PlannedSource source, UnitCycle cycle, SourceRecord.Key key, CompilerOutput output)
            throws IOException {
        SourceRecord record = freshness.record(
                source,
                cycle,
                key,
                output.surface(),
                output.uses(),
                output.files().keySet());
        state.manifests().removeIf(manifest -> manifest.paths().contains(record.path()));
        folders.write(output.files());
        state.records().put(record.path(), record);
    }

    void rekey(PlannedSource source, SourceRecord.Key key) {
        state.records().put(source.path(), recordOf(source).under(key));
    }

    void learn(BuildCorrections corrections) {
        state = new BuildState(
                state.records(),
                state.assets(),
                state.assetSources(),
                state.machineFiles(),
                corrections,
                state.manifests());
    }

    CompiledUnit unitOf(PlannedSource source) {
        return recordOf(source).unit(context.request(), state.assets());
    }

    BuildResult finish(BuildResult.Work work) throws IOException {
        InputManifest manifest = InputManifest.of(plan, context, requestKey);
        state.manifests().removeIf(other -> other.reach().equals(manifest.reach()));
        state.manifests().add(0, manifest);
        save();
        return state.result(manifest, context, work);
    }

    /** Units are kept for the next attempt to judge. A program that may be out of date must not be left to be run. */
    void abandon(List<UnitCycle> unsettled, Exception failure) {
        unsettled.stream()
                .filter(UnitCycle::isBinary)
                .forEach(cycle -> state.records().remove(cycle.members().get(0).path()));
        try {
            save();
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
    }

    private void save() throws IOException {
        folders.keepOnly(state.outputs());
        state.save(context.layout());
    }

    private SourceRecord recordOf(PlannedSource source) {
        return Objects.requireNonNull(state.records().get(source.path()));
    }

    private void updateAssets() throws IOException {
        Map<String, Asset> assets = plan.assets();
        Set<String> wanted = new HashSet<>(assets.keySet());
        state.manifests().forEach(manifest -> wanted.addAll(state.assetsOf(manifest)));
        state.assets().keySet().retainAll(wanted);
        state.assetSources().keySet().retainAll(wanted);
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

    /**
     * The files of the machine that keys cover. While their checksums stand, their digests are taken from the last
     * build. The project's own files are always hashed anew, since whoever can change those could match a checksum on purpose.
     */
    private List<HashedFile> machineFiles(BuildState previous) {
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
}

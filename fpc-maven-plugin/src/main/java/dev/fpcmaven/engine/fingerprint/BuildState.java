package dev.fpcmaven.engine.fingerprint;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.ContentHash;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.hash.PluginBuild;
import dev.fpcmaven.io.hash.SealedFile;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What the last build left, for the next to compare with.
 *
 * @param records by the source's path
 * @param assetSources what each asset was made from
 * @param machineFiles the compiler and the installed units with their digests, which take long to work out
 * @param manifests of the successful builds whose output still stands. Only a dependency, which is built in parts, has several
 */
public record BuildState(
        Map<String, SourceRecord> records,
        Map<String, Output> assets,
        Map<String, Digest> assetSources,
        List<HashedFile> machineFiles,
        BuildCorrections corrections,
        List<InputManifest> manifests) {
    public static BuildState load(OutputLayout layout) {
        return SealedFile.read(file(layout), PluginBuild.VERSION, BuildState::read)
                .orElseGet(() ->
                        new BuildState(Map.of(), Map.of(), Map.of(), List.of(), BuildCorrections.NONE, List.of()));
    }

    public void save(OutputLayout layout) throws IOException {
        SealedFile.write(file(layout), PluginBuild.VERSION, out -> {
            out.list(records.values(), record -> record.write(out));
            out.list(assets.values(), asset -> asset.write(out));
            out.list(
                    assetSources.entrySet(), source -> out.text(source.getKey()).text(source.getValue()));
            out.list(
                    machineFiles.stream()
                            .filter(file -> file.hash().knownDigest().isPresent())
                            .toList(),
                    file -> out.text(file.path()).checksum(file.checksum()).text(file.digest()));
            corrections.write(out);
            out.list(manifests, manifest -> manifest.write(out));
        });
    }

    public List<Output> outputs() {
        List<Output> outputs = new ArrayList<>(assets.values());
        records.values().forEach(record -> outputs.addAll(record.outputs()));
        return outputs;
    }

    /** The assets of the sources that a build has planned. */
    public Set<String> assetsOf(InputManifest manifest) {
        return recordsOf(manifest).stream()
                .flatMap(record -> record.assets().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether the units that a build used and the output that it left are as they were. With the same sources, there is nothing to do. */
    public boolean hasSameUnitsAndOutput(InputManifest manifest, BuildContext context) {
        if (!manifest.externalsHold(context)
                || !outputsOf(manifest).stream().allMatch(output -> output.isIntact(context.layout()))) {
            return false;
        }
        Set<String> expected = outputs().stream().map(Output::name).collect(Collectors.toSet());
        return FileTrees.names(context.layout().units()).stream()
                .allMatch(name -> !name.endsWith(".ppu") || expected.contains(name));
    }

    public BuildResult result(InputManifest seen, BuildContext context, BuildResult.Work work) {
        SortedMap<UnitName, CompiledUnit> units = new TreeMap<>();
        Map<UnitName, Path> sources = new TreeMap<>();
        SortedMap<Path, Path> binaries = new TreeMap<>();
        for (SourceRecord record : recordsOf(seen)) {
            Path source = context.root().resolve(record.path()).normalize();
            if (record.isUnit()) {
                CompiledUnit unit = record.unit(context.request(), assets);
                units.put(unit.name(), unit);
                sources.put(unit.name(), source);
            } else {
                binaries.put(source, record.outputs().get(0).in(context.layout()));
            }
        }
        Map<UnitName, Checksum> builtAgainst = new TreeMap<>();
        for (UnitName name : seen.externals().keySet()) {
            builtAgainst.put(
                    name,
                    context.upstream()
                            .find(name)
                            .map(unit -> unit.ppu().checksum())
                            .orElse(Checksum.ABSENT));
        }
        List<HashedFile> files = outputsOf(seen).stream()
                .map(output -> output.fileIn(context.layout()))
                .toList();
        return new BuildResult(
                units,
                sources,
                binaries,
                builtAgainst,
                seen.leftOut(),
                context.layout(),
                files,
                seen.read().contents(),
                seen.hasNativeLibraries(),
                context.request().spec(),
                work);
    }

    private static BuildState read(SealedFile.Reader in) {
        Map<String, SourceRecord> records = new TreeMap<>();
        in.list(() -> SourceRecord.read(in)).forEach(record -> records.put(record.path(), record));
        Map<String, Output> assets = new TreeMap<>();
        in.list(() -> Output.read(in)).forEach(asset -> assets.put(asset.name(), asset));
        Map<String, Digest> assetSources = new TreeMap<>();
        for (int left = in.number(); left > 0; left--) {
            assetSources.put(in.text(), new Digest(in.text()));
        }
        return new BuildState(
                records,
                assets,
                assetSources,
                in.list(() -> new HashedFile(Path.of(in.text()), ContentHash.of(in.checksum(), new Digest(in.text())))),
                BuildCorrections.read(in),
                in.list(() -> InputManifest.read(in)));
    }

    private static Path file(OutputLayout layout) {
        return layout.work().resolve("state");
    }

    private List<SourceRecord> recordsOf(InputManifest manifest) {
        return manifest.paths().stream()
                .map(path -> Objects.requireNonNull(records.get(path)))
                .toList();
    }

    private List<Output> outputsOf(InputManifest manifest) {
        List<Output> outputs = new ArrayList<>();
        assetsOf(manifest).forEach(name -> outputs.add(Objects.requireNonNull(assets.get(name))));
        recordsOf(manifest).forEach(record -> outputs.addAll(record.outputs()));
        return outputs;
    }
}

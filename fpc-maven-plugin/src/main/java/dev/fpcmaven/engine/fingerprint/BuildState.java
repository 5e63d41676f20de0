package dev.fpcmaven.engine.fingerprint;

import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.ContentHash;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.HashedFile;
import dev.fpcmaven.io.InputRecord;
import dev.fpcmaven.io.PluginBuild;
import dev.fpcmaven.io.SealedFile;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the last build left, for the next to compare with.
 *
 * @param records by the source's path
 * @param assetSources what each asset was made from
 * @param machineFiles the compiler and the installed units with their digests, which take long to work out
 * @param manifest absent unless the build succeeded
 */
public record BuildState(
        Map<String, SourceRecord> records,
        Map<String, Output> assets,
        Map<String, Digest> assetSources,
        List<HashedFile> machineFiles,
        Lessons lessons,
        Optional<InputManifest> manifest) {

    public static BuildState load(OutputLayout layout) {
        return SealedFile.read(file(layout), PluginBuild.VERSION, BuildState::read)
                .orElseGet(
                        () -> new BuildState(Map.of(), Map.of(), Map.of(), List.of(), Lessons.NONE, Optional.empty()));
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
            lessons.write(out);
            out.list(manifest.stream().toList(), present -> present.write(out));
        });
    }

    public List<Output> outputs() {
        List<Output> outputs = new ArrayList<>(assets.values());
        records.values().forEach(record -> outputs.addAll(record.outputs()));
        return outputs;
    }

    /** Whether the last build succeeded, with these settings and the module's files as they are now. */
    public boolean hasSameSources(BuildContext context, Digest requestKey) {
        return manifest.isPresent() && manifest.get().sourcesHold(context, requestKey);
    }

    /** Whether the units that it used and the output that it left are as they were. With the same sources, there is nothing to do. */
    public boolean hasSameUnitsAndOutput(BuildContext context) {
        if (!manifest.orElseThrow().externalsHold(context)) {
            return false;
        }
        Set<String> expected = new HashSet<>();
        for (Output output : outputs()) {
            if (!output.isIntact(context.layout())) {
                return false;
            }
            expected.add(output.name());
        }
        return FileTrees.names(context.layout().units()).stream()
                .allMatch(name -> !name.endsWith(".ppu") || expected.contains(name));
    }

    public BuildResult result(BuildContext context, BuildResult.Work work) {
        InputManifest seen = manifest.orElseThrow();
        SortedMap<UnitName, CompiledUnit> units = new TreeMap<>();
        Map<UnitName, Path> sources = new TreeMap<>();
        SortedMap<Path, Path> binaries = new TreeMap<>();
        for (SourceRecord record : records.values()) {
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
                    context.request()
                            .upstream()
                            .find(name)
                            .map(unit -> unit.ppu().checksum())
                            .orElse(Checksum.ABSENT));
        }
        List<HashedFile> files = outputs().stream()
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
                Lessons.read(in),
                in.list(() -> InputManifest.read(in)).stream().findFirst());
    }

    private static Path file(OutputLayout layout) {
        return layout.work().resolve("state");
    }

    /** What the last successful build read. */
    public InputRecord inputs() {
        return manifest.orElseThrow().read();
    }

    /** The units that the last successful build looked for outside the module. */
    public Set<UnitName> unitsSought() {
        return manifest.map(seen -> seen.externals().keySet()).orElse(Set.of());
    }
}

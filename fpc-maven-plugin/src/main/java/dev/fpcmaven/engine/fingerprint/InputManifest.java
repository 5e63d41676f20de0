package dev.fpcmaven.engine.fingerprint;

import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.IncludeVariables;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.HashedFile;
import dev.fpcmaven.io.InputRecord;
import dev.fpcmaven.io.SealedFile;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.Reference;
import dev.fpcmaven.source.SourceTree;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Everything that a successful build looked at. While all of it stands, there is nothing to scan or plan.
 *
 * @param request the settings, the compiler, and the names of the files in the source folders
 * @param read the files that the scan read, and the names that it looked for
 * @param externals each unit that was looked for outside the module
 */
public record InputManifest(
        Digest request,
        InputRecord read,
        Map<String, Checksum> values,
        Map<UnitName, Checksum> externals,
        Map<UnitName, UnitName> leftOut) {

    public static InputManifest of(Plan plan, BuildContext context, Digest request) {
        Map<String, Checksum> values = new TreeMap<>();
        for (PlannedSource source : plan.sources()) {
            for (Reference reference : source.source().references()) {
                if (reference instanceof Reference.ToValue value && IncludeVariables.isTracked(value)) {
                    values.put(value.name(), Checksum.ofText(context.values().value(value.name())));
                }
            }
        }
        Map<UnitName, Checksum> externals = new TreeMap<>();
        plan.graph().externals().forEach((name, unit) -> externals.put(name, stamp(unit)));
        plan.leftOut().values().forEach(name -> externals.put(name, Checksum.ABSENT));
        return new InputManifest(request, plan.tree().inputs(), values, externals, plan.leftOut());
    }

    public static Digest requestKey(BuildContext context, SourceTree tree) {
        Settings settings = context.settings();
        return Digest.builder()
                .add(context.compilerKey().checksum())
                .add(context.settingsKey())
                .add(context.root())
                .add(context.request().product())
                .addAll(settings.sourceDirectories())
                .addAll(settings.includeDirectories())
                .addAll(context.setup().includeFolders())
                .addAll(settings.excludes())
                .addAll(settings.units())
                .addAll(settings.programs())
                .addAll(settings.libraryDirectories())
                .add(context.libraries().hash().checksum())
                .add(tree.listing())
                .add(Checksum.ofText(
                        context.request().upstream().reservedNames().keySet().toString()))
                .build();
    }

    boolean sourcesHold(BuildContext context, Digest currentRequest) {
        return request.equals(currentRequest)
                && read.holds()
                && all(values, name -> Checksum.ofText(context.values().value(name)));
    }

    boolean externalsHold(BuildContext context) {
        return all(externals, name -> stamp(context.external(name)));
    }

    void write(SealedFile.Writer out) {
        read.write(out.text(request));
        out.checksums(values).checksums(externals);
        out.list(leftOut.entrySet(), unit -> out.text(unit.getKey()).text(unit.getValue()));
    }

    static InputManifest read(SealedFile.Reader in) {
        InputManifest manifest = new InputManifest(
                new Digest(in.text()),
                InputRecord.read(in),
                in.checksums(name -> name),
                in.checksums(UnitName::of),
                new TreeMap<>());
        for (int left = in.number(); left > 0; left--) {
            manifest.leftOut.put(UnitName.of(in.text()), UnitName.of(in.text()));
        }
        return manifest;
    }

    private static Checksum stamp(Optional<CompiledUnit> unit) {
        return unit.map(found -> HashedFile.hashOf(found.files()).checksum()).orElse(Checksum.ABSENT);
    }

    private static <K> boolean all(Map<K, Checksum> seen, Function<K, Checksum> now) {
        for (Map.Entry<K, Checksum> entry : seen.entrySet()) {
            if (!now.apply(entry.getKey()).equals(entry.getValue())) {
                return false;
            }
        }
        return true;
    }
}

package dev.fpcmaven.engine.fingerprint;

import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.IncludeVariables;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.Reach;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.hash.SealedFile;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.tree.NativeLibraries;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Everything that a successful build looked at. While all of it stands, there is nothing to scan or plan.
 *
 * @param request the settings, the compiler, and the names of the files in the source folders
 * @param read the files that the scan read, and the names that it looked for
 * @param paths those of the sources that it built
 * @param asked the names that the sources themselves looked for outside the module, which lead to the rest of the externals
 * @param externals each unit that was looked for outside the module
 */
public record InputManifest(
        Digest request,
        InputRecord read,
        Map<String, Checksum> values,
        SortedSet<String> paths,
        Reach reach,
        Set<UnitName> asked,
        Map<UnitName, Checksum> externals,
        Map<UnitName, UnitName> leftOut,
        boolean hasNativeLibraries) {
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
        SortedSet<String> paths =
                plan.sources().stream().map(PlannedSource::path).collect(Collectors.toCollection(TreeSet::new));
        return new InputManifest(
                request,
                plan.tree().inputs(),
                values,
                paths,
                plan.reach(),
                plan.asked(),
                externals,
                plan.leftOut(),
                !context.settings().libraryDirectories().isEmpty()
                        || plan.tree().files().stream()
                                .anyMatch(file -> NativeLibraries.isLibrary(FileTrees.name(file.path()))));
    }

    public static Digest requestKey(BuildContext context, SourceTree tree) throws IOException {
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
                .addAll(context.implicitUnitsOfDependencies())
                .build();
    }

    /** Whether the settings and the module's files are as they were. */
    public boolean sourcesHold(BuildContext context, Digest currentRequest) {
        return request.equals(currentRequest)
                && read.holds()
                && all(values, name -> Checksum.ofText(context.values().value(name)));
    }

    boolean externalsHold(BuildContext context) {
        return externals.keySet().stream().noneMatch(context.upstream()::isPending)
                && all(externals, name -> stamp(context.external(name)));
    }

    void write(SealedFile.Writer out) {
        read.write(out.text(request));
        reach.write(out.checksums(values).list(paths, out::text));
        out.list(asked, out::text).checksums(externals).flag(hasNativeLibraries);
        out.list(leftOut.entrySet(), unit -> out.text(unit.getKey()).text(unit.getValue()));
    }

    static InputManifest read(SealedFile.Reader in) {
        InputManifest manifest = new InputManifest(
                new Digest(in.text()),
                InputRecord.read(in),
                in.checksums(name -> name),
                new TreeSet<>(in.list(in::text)),
                Reach.read(in),
                new TreeSet<>(in.list(() -> UnitName.of(in.text()))),
                in.checksums(UnitName::of),
                new TreeMap<>(),
                in.flag());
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

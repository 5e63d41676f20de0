package dev.fpcmaven.dependency.library;

import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.IoFunction;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.DependencyDefine;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.resources.ResourceFolder;
import dev.fpcmaven.source.tree.NativeLibraries;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A library in a jar: its prebuilt units if they fit, and else its sources, compiled. */
public final class PackedLibrary implements ArtifactLibrary {
    private final Dependency.Packed packed;
    private final UnaryOperator<ModuleSpec> completed;
    private final UnpackedSources sources;
    private final LibraryContext context;
    private final Optional<PrebuiltUnits> prebuilt;
    private final Set<UnitName> names = new HashSet<>();
    private final List<String> entries;
    private ModuleSpec spec;
    private Path specFolder;

    /** {@code completed} adds to its own settings what it gets from others. */
    public PackedLibrary(
            Dependency.Packed packed,
            Descriptor descriptor,
            UnaryOperator<ModuleSpec> completed,
            List<DependencyDefine> asked,
            UnpackedSources sources,
            LibraryContext context)
            throws IOException {
        this.packed = packed;
        this.completed = completed;
        this.sources = sources;
        this.spec = specIn(descriptor, sources.folder());
        this.specFolder = sources.folder();
        this.context = context;
        this.prebuilt = PrebuiltUnits.of(packed, descriptor, asked, context);
        prebuilt.ifPresent(units -> names.addAll(units.names()));
        this.entries = Archive.names(packed.jar(), packed.describe());
        for (String entry : entries) {
            if (UnpackedSources.isSource(entry) && SourceTree.isPascal(entry)) {
                names.add(UnitName.ofFileName(entry.substring(entry.lastIndexOf('/') + 1)));
            }
        }
    }

    @Override
    public Dependency dependency() {
        return packed;
    }

    @Override
    public Set<UnitName> names() {
        return names;
    }

    @Override
    public Optional<Precompiled> precompiled() {
        return prebuilt.map(units -> units);
    }

    @Override
    public boolean lendsSources() {
        return entries.stream().anyMatch(entry -> UnpackedSources.isSource(entry) && SourceTree.isPascal(entry));
    }

    @Override
    public <T> T withSources(IoFunction<ModuleSpec, T> work) throws IOException {
        return sources.use(folder -> {
            if (!folder.equals(specFolder)) {
                spec = specIn(sources.descriptor(), folder);
                specFolder = folder;
            }
            return work.apply(spec);
        });
    }

    private ModuleSpec specIn(Descriptor descriptor, Path folder) {
        return completed.apply(descriptor.spec().orElse(new ModuleSpec(folder, Settings.NONE)));
    }

    @Override
    public Map<String, Path> nativeLibraries() throws IOException {
        Predicate<String> wanted = entry -> UnpackedSources.isSource(entry) && NativeLibraries.isLibrary(entry);
        if (entries.stream().noneMatch(wanted)) {
            return prebuilt.map(PrebuiltUnits::nativeLibraries).orElse(Map.of());
        }
        Path folder = copyOf("native", wanted);
        return context.nativeLibrariesOf(
                Descriptor.of(packed.jar(), folder, describe()).spec().orElse(spec));
    }

    @Override
    public BuiltModule.Resources resources() {
        Predicate<String> wanted = entry -> entry.startsWith(Descriptor.RESOURCES + "/");
        return entries.stream().noneMatch(wanted)
                ? BuiltModule.Resources.NONE
                : () -> {
                    Path folder = copyOf("resources", wanted).resolve(Descriptor.RESOURCES);
                    SortedMap<String, Content> files = new TreeMap<>();
                    FileTrees.files(folder)
                            .forEach(file -> files.put(FileTrees.relative(folder, file), ResourceFolder.asItIs(file)));
                    return files;
                };
    }

    /** In the module's own folder, where nothing evicts it. */
    private Path copyOf(String name, Predicate<String> wanted) throws IOException {
        Path folder = context.folderOf(origin()).resolve(name);
        Archive.unpack(packed.jar(), folder, describe(), wanted);
        return folder;
    }
}

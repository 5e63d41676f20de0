package dev.fpcmaven.dependency;

import dev.fpcmaven.artifact.BuiltFrom;
import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.compiler.options.MacOptions;
import dev.fpcmaven.dependency.library.ArtifactLibrary;
import dev.fpcmaven.dependency.library.BuiltModule;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.InstalledPackages;
import dev.fpcmaven.dependency.library.Library;
import dev.fpcmaven.dependency.library.LibraryContext;
import dev.fpcmaven.dependency.library.PackageLibrary;
import dev.fpcmaven.dependency.library.PackedLibrary;
import dev.fpcmaven.dependency.library.SiblingLibrary;
import dev.fpcmaven.dependency.library.UnpackedSources;
import dev.fpcmaven.dependency.runtime.DependencyFiles;
import dev.fpcmaven.dependency.runtime.NativeLibrary;
import dev.fpcmaven.dependency.runtime.SharedLibraryFiles;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.DependencyDefine;
import dev.fpcmaven.model.Exports;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Opens resolved artifacts, and sorts what is in them. Nothing is compiled. */
final class ArtifactContents {
    private final LibraryContext context;
    private final InstalledPackages lazarus;
    private final List<Library> libraries = new ArrayList<>();
    private final List<Coordinates> artifacts = new ArrayList<>();
    private final Set<String> lazarusPackages = new LinkedHashSet<>();
    private final List<String> ownOptions;
    private final List<String> libraryOptions = new ArrayList<>();
    private final DependencyFiles files;
    private final DependencyDefines defines = new DependencyDefines();
    private final Map<String, Exports> exports = new LinkedHashMap<>();

    /** A dependency that is Pascal. A sibling has no descriptor. */
    private record Found(
            Dependency dependency,
            Packaging packaging,
            ModuleSpec spec,
            List<Coordinates> dependencies,
            Optional<Unpacked> jar) {}

    private record Unpacked(Descriptor descriptor, UnpackedSources sources) {}

    ArtifactContents(ModuleSpec module, LibraryContext context, InstalledPackages lazarus) throws IOException {
        this.context = context;
        this.lazarus = lazarus;
        this.ownOptions = settingsOf(module).compilerArgs();
        this.files = new DependencyFiles(context.log());
        libraries.addAll(PackageLibrary.allFor(context));
        withLazarus(module);
        defines.askedFor(settingsOf(module).dependencyDefines(), any -> true);
    }

    /** In the order that they were added, and of those that were added together the deepest first. */
    List<Library> libraries() {
        return libraries;
    }

    /** What has been added so far. */
    LibrarySet.View view() throws IOException {
        List<String> packages = List.copyOf(lazarusPackages);
        return new LibrarySet.View(
                libraries.size(),
                List.copyOf(artifacts),
                files.copy(),
                lazarus.usage(packages)
                        .plus(Settings.builder().lazarusPackages(packages).build()),
                exportsOf(exports.keySet().stream())
                        .plus(Settings.builder()
                                .compilerArgs(
                                        context.toolset().target().isMacos()
                                                ? MacOptions.neededBy(libraryOptions, ownOptions, context.log())
                                                : List.of())
                                .build()));
    }

    void add(List<Dependency> dependencies) throws IOException {
        List<Dependency> deepestFirst = new ArrayList<>(dependencies);
        deepestFirst.sort(
                Comparator.comparingInt(dependency -> -dependency.through().size()));
        List<Found> pascal = new ArrayList<>();
        for (Dependency dependency : deepestFirst) {
            open(dependency)
                    .filter(found -> found.packaging() != Packaging.PROGRAM)
                    .ifPresent(pascal::add);
        }
        pascal.forEach(found -> defines.askedFor(
                settingsOf(found.spec()).dependencyDefines(),
                other ->
                        found.dependencies().stream().map(ArtifactContents::key).anyMatch(key(other)::equals)));
        for (Found found : pascal) {
            if (found.packaging() == Packaging.LIBRARY) {
                exports.put(
                        key(found.dependency().coordinates()),
                        settingsOf(found.spec()).exports());
            }
        }
        for (Found found : pascal) {
            artifacts.add(found.dependency().coordinates());
            if (found.packaging() == Packaging.LIBRARY) {
                addLibrary(found);
            } else {
                new SharedLibraryFiles(found.dependency(), context).addTo(files);
            }
        }
    }

    private Optional<Found> open(Dependency dependency) throws IOException {
        if (dependency instanceof Dependency.Sibling sibling) {
            BuiltModule module = sibling.module();
            return Optional.of(
                    new Found(dependency, module.packaging(), module.spec(), module.dependencies(), Optional.empty()));
        }
        Dependency.Packed packed = (Dependency.Packed) dependency;
        if (!Descriptor.isIn(packed.jar(), packed.describe())) {
            return Optional.empty();
        }
        UnpackedSources sources = new UnpackedSources(packed, context);
        Descriptor descriptor = sources.descriptor();
        if (descriptor
                .spec()
                .filter(spec -> !settingsOf(spec).exports().includeDirectories().isEmpty())
                .isPresent()) {
            // Others read its includes even if none of its units is ever compiled.
            descriptor = sources.use(folder -> sources.descriptor());
        }
        return Optional.of(new Found(
                dependency,
                descriptor.packaging(),
                descriptor.spec().orElse(new ModuleSpec(sources.folder(), Settings.NONE)),
                descriptor.builtFrom().map(BuiltFrom::dependencies).orElse(List.of()),
                Optional.of(new Unpacked(descriptor, sources))));
    }

    private void addLibrary(Found found) throws IOException {
        Dependency dependency = found.dependency();
        List<DependencyDefine> asked =
                defines.of(dependency, settingsOf(found.spec()).defines());
        Settings ofLazarus = withLazarus(found.spec());
        Settings exported = exportsOf(found.dependencies().stream().map(ArtifactContents::key));
        UnaryOperator<ModuleSpec> completed = own -> asked.isEmpty()
                ? own.plus(ofLazarus).plus(exported)
                : own.plus(ofLazarus)
                        .plus(exported)
                        .plusLast(
                                Settings.builder()
                                        .defines(asked.stream()
                                                .map(DependencyDefine::define)
                                                .toList())
                                        .build(),
                                context.toolset().target());
        ArtifactLibrary library = dependency instanceof Dependency.Sibling sibling
                ? new SiblingLibrary(sibling, completed.apply(found.spec()), !asked.isEmpty(), context)
                : new PackedLibrary(
                        (Dependency.Packed) dependency,
                        found.jar().orElseThrow().descriptor(),
                        completed,
                        asked,
                        found.jar().orElseThrow().sources(),
                        context);
        libraries.add(library);
        libraryOptions.addAll(settingsOf(found.spec()).compilerArgs());
        library.nativeLibraries()
                .forEach((name, file) -> files.add(
                        name, NativeLibrary.ofFile(file, dependency.scope().ships(), dependency.describe())));
        files.add(dependency, library.resources());
    }

    /** Adds the Lazarus packages of a spec, and returns what they add to it. */
    private Settings withLazarus(ModuleSpec spec) throws IOException {
        List<String> names = settingsOf(spec).lazarusPackages();
        libraries.addAll(lazarus.newLibraries(names));
        lazarusPackages.addAll(names);
        return lazarus.usage(names);
    }

    private Settings settingsOf(ModuleSpec spec) {
        return spec.settingsFor(context.toolset().target());
    }

    private Settings exportsOf(Stream<String> keys) {
        return keys.map(key -> exports.getOrDefault(key, Exports.NONE))
                .reduce(Exports.NONE, Exports::plus)
                .asSettings();
    }

    private static String key(Coordinates artifact) {
        return artifact.groupId() + ":" + artifact.artifactId();
    }
}

package dev.fpcmaven.dependency;

import dev.fpcmaven.artifact.Archive;
import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Opens resolved artifacts, and sorts what is in them. Nothing is compiled. */
final class Opened {
    private final DependencyBuildContext context;
    private final InstalledPackages lazarus;
    private final List<Library> libraries = new ArrayList<>();
    private final Set<String> lazarusPackages = new LinkedHashSet<>();
    private final SortedMap<String, Content> sharedLibraries = new TreeMap<>();

    Opened(DependencyBuildContext context, InstalledPackages lazarus) {
        this.context = context;
        this.lazarus = lazarus;
    }

    /** In the order that they were added, and of those that were added together the deepest first. */
    List<Library> libraries() {
        return libraries;
    }

    SortedMap<String, Content> sharedLibraries() {
        return new TreeMap<>(sharedLibraries);
    }

    /** The Lazarus packages among them, and what those add to a module's settings. */
    Settings usage() throws IOException {
        List<String> packages = List.copyOf(lazarusPackages);
        return lazarus.usage(packages)
                .plus(Settings.builder().lazarusPackages(packages).build());
    }

    /** Adds the Lazarus packages of a spec, and returns it with what they add to it. */
    ModuleSpec withLazarus(ModuleSpec spec) throws IOException {
        List<String> names = spec.settingsFor(context.toolset().target()).lazarusPackages();
        libraries.addAll(lazarus.newLibraries(names));
        lazarusPackages.addAll(names);
        return spec.plus(lazarus.usage(names));
    }

    void add(List<Dependency> dependencies) throws IOException {
        List<Dependency> deepestFirst = new ArrayList<>(dependencies);
        deepestFirst.sort(
                Comparator.comparingInt(dependency -> -dependency.through().size()));
        for (Dependency dependency : deepestFirst) {
            if (dependency instanceof Dependency.Packed packed) {
                open(packed);
            } else if (dependency instanceof Dependency.Sibling sibling) {
                switch (sibling.module().packaging()) {
                    case LIBRARY -> {
                        ModuleSpec spec = withLazarus(sibling.module().spec());
                        libraries.add(new SiblingLibrary(sibling, spec, context));
                    }
                    case SHARED_LIBRARY -> addSharedLibraries(sibling);
                    case PROGRAM -> {}
                }
            }
        }
    }

    private void open(Dependency.Packed packed) throws IOException {
        if (!Archive.hasDescriptor(packed.jar(), packed.describe())) {
            return;
        }
        Path unpacked = context.cache().isPresent()
                ? context.cache().get().unpackedFolder(Digest.ofFile(packed.jar()))
                : context.folderOf(packed.origin()).resolve("unpacked");
        Descriptor descriptor = Archive.descriptor(packed.jar(), unpacked, packed.describe());
        switch (descriptor.packaging()) {
            case LIBRARY -> {
                ModuleSpec spec = withLazarus(descriptor.spec().orElse(new ModuleSpec(unpacked, Settings.NONE)));
                libraries.add(new PackedLibrary(packed, descriptor, spec, unpacked, context));
            }
            case SHARED_LIBRARY -> addSharedLibraries(packed);
            case PROGRAM -> {}
        }
    }

    private void addSharedLibraries(Dependency.Sibling sibling) {
        Target target = context.toolset().target();
        BuildResult built = sibling.module().builds().entrySet().stream()
                .filter(result -> result.getKey().target().equals(target))
                .map(build -> build.getValue().result())
                .findFirst()
                .orElseThrow(() -> new BuildException(
                        sibling.describe() + " was not built for " + target + ". Give it the same <targets>."));
        sharedLibraries.putAll(built.binaryContents());
    }

    private void addSharedLibraries(Dependency.Packed packed) throws IOException {
        Target target = context.toolset().target();
        Path zip = packed.attachments()
                .zip(target.toString())
                .orElseThrow(() -> new BuildException(packed.describe() + " has no shared library for " + target
                        + ", which this build needs. "
                        + Platforms.describeExisting(
                                packed,
                                Platforms.COMMON.stream().map(Target::toString).toList())));
        Path folder = context.folderOf(packed.origin()).resolve("prebuilt");
        Archive.unpack(zip, folder, packed.describe());
        for (String name : FileTrees.names(folder)) {
            if (name.matches("(?i).*\\.(so|dll|dylib)")) {
                sharedLibraries.put(name, Content.ofProgram(folder.resolve(name)));
            }
        }
    }
}

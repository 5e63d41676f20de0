package dev.fpcmaven.dependency;

import dev.fpcmaven.artifact.Archive;
import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.engine.Origin;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Builds libraries in the order that their units need. That order comes from the units and not from the POMs, because
 * Maven's tree drops repeated edges, and a consumer may supply a library's provided or excluded dependency from anywhere.
 *
 * <p>Lazarus's packages are to this as the compiler's own units are: any other unit of the same name wins over theirs.
 */
final class DependencyBuild {
    private final DependencyBuildContext context;
    private final InstalledPackages lazarus;
    private final Tier artifacts = new Tier();
    private final Tier installed = new Tier();
    private final Map<UnitName, String> owners = new TreeMap<>();
    private final Map<UnitName, String> leftOut = new HashMap<>();
    private final Set<String> lazarusPackages = new LinkedHashSet<>();
    private final Set<Path> sources = new TreeSet<>();
    private final SortedMap<String, Content> sharedLibraries = new TreeMap<>();

    private static final class Tier {
        private final List<Library> unbuilt = new ArrayList<>();
        private final Map<UnitName, CompiledUnit> units = new TreeMap<>();

        /** The library that must be built before anyone can say which unit has this name here. */
        Optional<Library> awaited(UnitName name) {
            return units.containsKey(name)
                    ? Optional.empty()
                    : unbuilt.stream().filter(library -> library.mayHave(name)).findFirst();
        }
    }

    DependencyBuild(DependencyBuildContext context, InstalledPackages lazarus) {
        this.context = context;
        this.lazarus = lazarus;
    }

    /** The spec with what its Lazarus packages add to it. They are built along with the next dependencies. */
    ModuleSpec withLazarus(ModuleSpec spec) throws IOException {
        List<String> names = spec.settingsFor(context.toolset().target()).lazarusPackages();
        installed.unbuilt.addAll(lazarus.newLibraries(names));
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
                    case LIBRARY ->
                        artifacts.unbuilt.add(new SiblingLibrary(
                                sibling, withLazarus(sibling.module().spec()), context));
                    case SHARED_LIBRARY -> addSharedLibraries(sibling);
                    case PROGRAM -> {}
                }
            }
        }
        for (Tier tier : List.of(installed, artifacts)) {
            while (!tier.unbuilt.isEmpty()) {
                buildWithWhatItNeeds(tier.unbuilt.get(0));
            }
        }
    }

    Dependencies result(Function<UnitName, Optional<String>> hint) throws IOException {
        Map<UnitName, CompiledUnit> units = new TreeMap<>(installed.units);
        units.putAll(artifacts.units);
        List<String> packages = List.copyOf(lazarusPackages);
        return new Dependencies(
                units,
                owners,
                sharedLibraries,
                lazarus.usage(packages)
                        .plus(Settings.builder().lazarusPackages(packages).build()),
                sources,
                name -> Optional.ofNullable(leftOut.get(name)).or(() -> hint.apply(name)));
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
                artifacts.unbuilt.add(new PackedLibrary(packed, descriptor, spec, unpacked, context));
            }
            case SHARED_LIBRARY -> addSharedLibraries(packed);
            case PROGRAM -> {}
        }
    }

    /** A library that must wait gives up its turn, so that it holds no lock while another is built. */
    private void buildWithWhatItNeeds(Library first) throws IOException {
        Deque<Library> begun = new ArrayDeque<>(List.of(first));
        while (!begun.isEmpty()) {
            Library library = begun.element();
            artifacts.unbuilt.remove(library);
            installed.unbuilt.remove(library);
            Library.Outcome outcome =
                    library.build(this::find, name -> awaited(name).isPresent());
            if (outcome instanceof Library.Needs needs) {
                begun.push(awaited(needs.unit()).orElseThrow());
            } else if (outcome instanceof Library.Units units) {
                register(begun.pop(), units);
            }
        }
    }

    private Optional<CompiledUnit> find(UnitName name) {
        return Optional.ofNullable(artifacts.units.getOrDefault(name, installed.units.get(name)));
    }

    private Optional<Library> awaited(UnitName name) {
        return artifacts.units.containsKey(name)
                ? Optional.empty()
                : artifacts.awaited(name).or(() -> installed.awaited(name));
    }

    private void register(Library library, Library.Units built) {
        String description = library.describe();
        built.leftOut()
                .forEach((name, lacking) -> leftOut.put(
                        name,
                        "Unit " + name + " of " + description + " needs the unit "
                                + lacking + ", which is not there for "
                                + context.toolset().target() + ". It may be in an optional, provided or"
                                + " excluded dependency of that library: add that <dependency> to pom.xml."));
        if (library.origin() instanceof Origin.LazarusPackage) {
            built.compiled().forEach(installed.units::putIfAbsent);
            return;
        }
        for (CompiledUnit unit : built.compiled().values()) {
            String other = owners.putIfAbsent(unit.name(), description);
            if (other != null) {
                throw new BuildException(
                        "Unit " + unit.name() + " is in two dependencies: " + other + " and " + description
                                + ".\nA program can hold only one unit of a name. Exclude one of them in pom.xml.");
            }
            artifacts.units.put(unit.name(), unit);
        }
        sources.addAll(built.sources());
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

package dev.fpcmaven.dependency;

import dev.fpcmaven.artifact.Archive;
import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.build.BuildResult;
import dev.fpcmaven.build.CompiledUnit;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Builds libraries in the order that their units need. That order comes from the units and not from the POMs, because
 * Maven's tree drops repeated edges, and a consumer may supply a library's provided or excluded dependency from anywhere.
 */
final class DependencyBuild {
    private final Workshop workshop;
    private final List<Library> unbuilt = new ArrayList<>();
    private final Map<UnitName, CompiledUnit> units = new TreeMap<>();
    private final Map<UnitName, String> owners = new TreeMap<>();
    private final Map<UnitName, String> leftOut = new HashMap<>();
    private final SortedMap<String, Content> sharedLibraries = new TreeMap<>();

    /** Abandons a library's build while it is being planned, so that no lock is held while another is built. */
    private static final class NeedsFirst extends RuntimeException {
        private final Library library;

        NeedsFirst(Library library) {
            super(null, null, false, false);
            this.library = library;
        }
    }

    DependencyBuild(Workshop workshop) {
        this.workshop = workshop;
    }

    void add(List<Dependency> dependencies) throws IOException {
        List<Dependency> deepestFirst = new ArrayList<>(dependencies);
        deepestFirst.sort(
                Comparator.comparingInt(dependency -> -dependency.through().size()));
        List<Dependency.Sibling> sharedSiblings = new ArrayList<>();
        for (Dependency dependency : deepestFirst) {
            if (dependency instanceof Dependency.Packed packed) {
                open(packed);
            } else if (dependency instanceof Dependency.Sibling sibling) {
                switch (sibling.module().packaging()) {
                    case LIBRARY -> unbuilt.add(new SiblingLibrary(sibling, workshop));
                    case SHARED_LIBRARY -> sharedSiblings.add(sibling);
                    case PROGRAM -> {}
                }
            }
        }
        while (!unbuilt.isEmpty()) {
            buildWithWhatItNeeds(unbuilt.get(0));
        }
        sharedSiblings.forEach(this::addSharedLibraries);
    }

    Dependencies result(Function<UnitName, Optional<String>> hint) {
        return new Dependencies(
                units,
                owners,
                sharedLibraries,
                name -> Optional.ofNullable(leftOut.get(name)).or(() -> hint.apply(name)));
    }

    private void open(Dependency.Packed packed) throws IOException {
        if (!Archive.hasDescriptor(packed.jar(), packed.describe())) {
            return;
        }
        Path unpacked = workshop.cache().isPresent()
                ? workshop.cache().get().unpackedFolder(Digest.ofFile(packed.jar()))
                : workshop.folderOf(packed).resolve("unpacked");
        Descriptor descriptor = Archive.descriptor(packed.jar(), unpacked, packed.describe());
        switch (descriptor.packaging()) {
            case LIBRARY -> unbuilt.add(new PackedLibrary(packed, descriptor, unpacked, workshop));
            case SHARED_LIBRARY -> addSharedLibraries(packed);
            case PROGRAM -> {}
        }
    }

    private void buildWithWhatItNeeds(Library first) throws IOException {
        Deque<Library> begun = new ArrayDeque<>(List.of(first));
        unbuilt.remove(first);
        while (!begun.isEmpty()) {
            try {
                register(begun.element().dependency(), begun.element().build(this::findForLibrary));
                begun.pop();
            } catch (NeedsFirst e) {
                unbuilt.remove(e.library);
                begun.push(e.library);
            }
        }
    }

    private Optional<CompiledUnit> findForLibrary(UnitName name) {
        try {
            for (Library library : units.containsKey(name) ? List.<Library>of() : unbuilt) {
                if (library.mayHave(name)) {
                    throw new NeedsFirst(library);
                }
            }
        } catch (IOException e) {
            throw BuildException.of(e);
        }
        return Optional.ofNullable(units.get(name));
    }

    private void register(Dependency dependency, Library.Units built) {
        String description = dependency.describe();
        for (CompiledUnit unit : built.compiled().values()) {
            String other = owners.putIfAbsent(unit.name(), description);
            if (other != null) {
                throw new BuildException(
                        "Unit " + unit.name() + " is in two dependencies: " + other + " and " + description
                                + ".\nA program can hold only one unit of a name. Exclude one of them in pom.xml.");
            }
            units.put(unit.name(), unit);
        }
        built.leftOut()
                .forEach((name, lacking) -> leftOut.put(
                        name,
                        "Unit " + name + " of " + description + " needs the unit "
                                + lacking + ", which is not there for "
                                + workshop.toolset().target() + ". It may be in an optional, provided or"
                                + " excluded dependency of that library: add that <dependency> to pom.xml."));
    }

    private void addSharedLibraries(Dependency.Sibling sibling) {
        Target target = workshop.toolset().target();
        BuildResult built = sibling.module().results().entrySet().stream()
                .filter(result -> result.getKey().target().equals(target))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> new BuildException(
                        sibling.describe() + " was not built for " + target + ". Give it the same <targets>."));
        built.binaries().values().forEach(file -> sharedLibraries.put(FileTrees.name(file), Content.ofProgram(file)));
    }

    private void addSharedLibraries(Dependency.Packed packed) throws IOException {
        Target target = workshop.toolset().target();
        Path zip = packed.attachments()
                .zip(target.toString())
                .orElseThrow(() -> new BuildException(packed.describe() + " has no shared library for " + target
                        + ", which this build needs. "
                        + Platforms.describeExisting(
                                packed,
                                Platforms.COMMON.stream().map(Target::toString).toList())));
        Path folder = workshop.folderOf(packed).resolve("prebuilt");
        Archive.unpack(zip, folder, packed.describe());
        for (String name : FileTrees.names(folder)) {
            if (name.matches("(?i).*\\.(so|dll|dylib)")) {
                sharedLibraries.put(name, Content.ofProgram(folder.resolve(name)));
            }
        }
    }
}

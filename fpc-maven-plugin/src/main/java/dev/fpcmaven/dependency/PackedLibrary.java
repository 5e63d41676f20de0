package dev.fpcmaven.dependency;

import dev.fpcmaven.artifact.Archive;
import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.engine.Origin;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** A library in a jar: its prebuilt units if they fit, and else its sources, compiled. */
final class PackedLibrary implements Library {
    private final Dependency.Packed packed;
    private final ModuleSpec spec;
    private final Path unpacked;
    private final DependencyBuildContext context;
    private final Optional<PrebuiltUnits> prebuilt;
    private final Set<UnitName> names = new HashSet<>();

    PackedLibrary(
            Dependency.Packed packed,
            Descriptor descriptor,
            ModuleSpec spec,
            Path unpacked,
            DependencyBuildContext context)
            throws IOException {
        this.packed = packed;
        this.spec = spec;
        this.unpacked = unpacked;
        this.context = context;
        this.prebuilt = PrebuiltUnits.of(packed, descriptor, context);
        prebuilt.ifPresent(units -> names.addAll(units.names()));
        for (String entry : Archive.names(packed.jar(), packed.describe())) {
            if (SourceTree.isPascal(entry)) {
                names.add(UnitName.ofFileName(entry.substring(entry.lastIndexOf('/') + 1)));
            }
        }
    }

    @Override
    public Origin origin() {
        return packed.origin();
    }

    @Override
    public String describe() {
        return packed.describe();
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
    public <T> T withSources(SourceWork<T> work) throws IOException {
        // Held to the end: nothing may evict or mend the sources, and a second process finds the units cached.
        try (ExclusiveLock lock = ExclusiveLock.acquire(
                UnitCache.lockOf(unpacked),
                () -> context.log().info("Waiting for another build of " + packed.coordinates()))) {
            long written = Archive.unpack(packed.jar(), unpacked, packed.describe());
            context.cache().ifPresent(cache -> cache.used(unpacked, written));
            return work.apply(spec);
        }
    }
}

package dev.fpcmaven.artifact;

import dev.fpcmaven.compiler.binary.ThinArchive;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.UnitSource;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** What goes into the archives that a module publishes. */
public final class ModuleArchives {
    private final Packaging packaging;
    private final Distribution distribution;
    private final PublishedSources sources;
    private final SourceDigest sourceDigest;

    public ModuleArchives(Packaging packaging, Distribution distribution, PublishedSources sources) throws IOException {
        this.packaging = packaging;
        this.distribution = distribution;
        this.sources = sources;
        this.sourceDigest = sources.digest();
    }

    /** The main artifact. Only a library's holds the resources. */
    public SortedMap<String, Content> jar(Map<String, Content> resources, Optional<BuiltFrom> builtFrom) {
        SortedMap<String, Content> entries = new TreeMap<>();
        boolean withSources = packaging == Packaging.LIBRARY && distribution.hasSources();
        if (withSources) {
            sources.requirePublishable();
            sources.all().forEach((name, content) -> entries.put(Descriptor.SOURCES + "/" + name, content));
        }
        if (packaging == Packaging.LIBRARY) {
            resources.forEach((name, content) -> entries.put(Descriptor.RESOURCES + "/" + name, content));
        }
        Descriptor descriptor = new Descriptor(
                packaging,
                distribution,
                sourceDigest.published(),
                Optional.of(withSources ? sources.spec() : sources.withoutSources())
                        .filter(spec -> packaging == Packaging.LIBRARY),
                builtFrom);
        entries.put(Descriptor.ENTRY, Content.of(descriptor.toXml(sources.top())));
        return entries;
    }

    /** A library's prebuilt units for one target. */
    public SortedMap<String, Content> units(
            BuildResult built, Upstream upstream, BuildMode buildMode, Map<String, Path> nativeLibraries) {
        SortedMap<String, Content> entries = new TreeMap<>();
        if (!distribution.hasSources()) {
            nativeLibraries.forEach((name, file) -> entries.put(
                    UnitsIndex.NATIVE_LIBRARIES + "/" + name,
                    ThinArchive.madeWhole(file).orElse(Content.of(file))));
        }
        built.unitFiles().forEach(file -> entries.put(FileTrees.name(file.path()), file.content(false)));
        Map<UnitName, UnitSource> units = new TreeMap<>();
        built.units().forEach((name, unit) -> units.put(name, unit.source()));
        Map<UnitName, UnitsIndex.Against> against = new TreeMap<>();
        for (UnitName name : built.builtAgainst().keySet()) {
            upstream.find(name)
                    .filter(unit -> !unit.isTheCompilers())
                    .ifPresent(unit -> against.put(
                            name,
                            new UnitsIndex.Against(
                                    unit.origin().toString(),
                                    unit.ppu().checksum(),
                                    Optional.of(unit.ppu().digest()),
                                    unit.source())));
        }
        UnitsIndex index = new UnitsIndex(
                sourceDigest.published(), sourceDigest.overChecksums().hex(), buildMode.toString(), units, against);
        entries.put(UnitsIndex.ENTRY, Content.of(index.toXml()));
        return entries;
    }
}

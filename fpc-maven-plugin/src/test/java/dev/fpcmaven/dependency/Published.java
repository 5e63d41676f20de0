package dev.fpcmaven.dependency;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.TestModule;
import dev.fpcmaven.artifact.ModuleArchives;
import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.artifact.UnitsIndex;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.ArchiveWriter;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A library as a repository would serve it, packaged in this process. */
record Published(Coordinates coordinates, Path jar, Map<String, Path> zips) implements Dependency.Attachments {
    static Published of(TestModule library, Distribution distribution) throws IOException {
        library.product = Product.UNITS;
        BuildResult built = library.build();
        Path folder = Files.createDirectories(library.root.resolve("target").resolve(FileTrees.uniqueName()));
        ArchiveWriter writer = new ArchiveWriter(folder, Optional.of(Instant.parse("2026-01-01T00:00:00Z")));
        ModuleArchives archives = new ModuleArchives(
                Packaging.LIBRARY,
                distribution,
                PublishedSources.of(library.spec(), built.inputs(), new InputRecord()));
        writer.write(
                folder.resolve("library.jar"), archives.jar(Map.of(), Optional.empty()), ArchiveWriter.plain("jar"));
        Map<String, Path> zips = new HashMap<>();
        if (distribution.hasUnits()) {
            writer.write(
                    folder.resolve("units.zip"),
                    archives.units(built, library.upstream, library.toolset.buildMode(), Map.of()),
                    ArchiveWriter.plain("zip"));
            zips.put(
                    UnitsIndex.classifier(library.toolset.target(), TestModule.COMPILER.version()),
                    folder.resolve("units.zip"));
        }
        return new Published(
                new Coordinates("test", FileTrees.name(library.root), "1"), folder.resolve("library.jar"), zips);
    }

    /** Builds all of the libraries for a module, which then has them as its dependencies. Returns what that said. */
    static String resolve(TestModule consumer, Published... libraries) {
        RecordingLog log = new RecordingLog();
        consumer.upstream = TestModule.unchecked(
                () -> consumer.dependencies(asDependencies(libraries), log).whole());
        return log.text();
    }

    static List<Dependency> asDependencies(Published... libraries) {
        return Stream.of(libraries)
                .<Dependency>map(library ->
                        new Dependency.Packed(library.coordinates, List.of(), Scope.COMPILE, library.jar, library))
                .toList();
    }

    @Override
    public Optional<Path> zip(String classifier) {
        return Optional.ofNullable(zips.get(classifier));
    }

    @Override
    public List<String> existing(List<String> likely) {
        return likely.stream().filter(zips::containsKey).toList();
    }
}

package dev.fpcmaven.dependency.library;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.engine.api.BuildRequest;
import dev.fpcmaven.engine.api.Demand;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.plan.TargetOptions;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.source.tree.NativeLibraries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedMap;

/**
 * What it takes to build one module's dependencies for one toolset.
 *
 * @param cache where jars are unpacked, if not in the folder
 * @param folder the module's own place for its dependencies
 */
public record LibraryContext(
        BuildEngine engine,
        Optional<UnitCache> cache,
        Toolset toolset,
        LazarusChoice lazarus,
        BuildOptions options,
        Path folder,
        BuildLog log) {
    /** One that keeps everything, unpacked sources too, in a folder of its own. */
    public LibraryContext apartIn(Path other) {
        return new LibraryContext(engine, Optional.empty(), toolset, lazarus, options, other, log);
    }

    public Installations installations() {
        return engine.installations();
    }

    /** What the engine is asked about a library's sources. */
    public BuildRequest request(Origin origin, ModuleSpec spec, Upstream others, Demand demand) {
        return new BuildRequest(
                origin,
                spec,
                Product.DEPENDENCY,
                toolset,
                others,
                layoutOf(origin),
                options.forDependencies(),
                new InputRecord(),
                demand);
    }

    /** The static and shared libraries among a module's own files, for the target. */
    public SortedMap<String, Path> nativeLibrariesOf(ModuleSpec spec) throws IOException {
        InputRecord unrecorded = new InputRecord();
        return NativeLibraries.of(
                TargetOptions.resolve(spec, toolset, installations(), unrecorded), toolset.target(), unrecorded);
    }

    OutputLayout layoutOf(Origin origin) {
        return OutputLayout.inside(folderOf(origin));
    }

    /** Whether libraries come out the same with both. */
    public boolean buildsTheSameAs(LibraryContext other) {
        return toolset.equals(other.toolset)
                && lazarus.equals(other.lazarus)
                && cache.equals(other.cache)
                && options.forDependencies().equals(other.options.forDependencies());
    }

    public Path folderOf(Origin origin) {
        String name = origin instanceof Origin.Module module
                ? module.coordinates().groupId() + "~" + module.coordinates().artifactId()
                : origin instanceof Origin.CompilerPackage ofCompiler
                        ? "fpc~" + ofCompiler.name()
                        : "lazarus~" + ((Origin.LazarusPackage) origin).name();
        return folder.resolve(name.replaceAll("[^\\w.~-]", "_"));
    }
}

package dev.fpcmaven.dependency;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.BuildOptions;
import dev.fpcmaven.engine.BuildRequest;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.Installations;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.engine.Product;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.ModuleSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What it takes to build one module's dependencies for one toolset.
 *
 * @param cache where jars are unpacked, if not in the folder
 * @param folder the module's own place for its dependencies
 */
public record DependencyBuildContext(
        BuildEngine engine,
        Installations installations,
        Optional<UnitCache> cache,
        Toolset toolset,
        LazarusChoice lazarus,
        BuildOptions options,
        Path folder,
        BuildLog log) {

    /** One that keeps everything, unpacked sources too, in a folder of its own. */
    public DependencyBuildContext apartIn(Path other) {
        return new DependencyBuildContext(
                engine, installations, Optional.empty(), toolset, lazarus, options, other, log);
    }

    Path folderOf(Coordinates name) {
        return folder.resolve((name.groupId() + "~" + name.artifactId()).replaceAll("[^\\w.~-]", "_"));
    }

    public BuildResult build(Coordinates name, ModuleSpec spec, Upstream upstream) throws IOException {
        OutputLayout layout = OutputLayout.inside(folderOf(name));
        return engine.build(
                new BuildRequest(
                        name.toString(),
                        spec,
                        Product.DEPENDENCY,
                        toolset,
                        upstream,
                        layout,
                        options.ignoringWarnings()),
                log);
    }
}

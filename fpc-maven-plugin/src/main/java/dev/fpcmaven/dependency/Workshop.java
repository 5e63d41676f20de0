package dev.fpcmaven.dependency;

import dev.fpcmaven.build.BuildEngine;
import dev.fpcmaven.build.BuildOptions;
import dev.fpcmaven.build.BuildRequest;
import dev.fpcmaven.build.BuildResult;
import dev.fpcmaven.build.Installations;
import dev.fpcmaven.build.Layout;
import dev.fpcmaven.build.Product;
import dev.fpcmaven.build.UnitCache;
import dev.fpcmaven.build.Upstream;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What it takes to build one module's dependencies for one toolset.
 *
 * @param cache where jars are unpacked, if not in the folder
 * @param folder the module's own place for its dependencies
 */
public record Workshop(
        BuildEngine engine,
        Installations installations,
        Optional<UnitCache> cache,
        Toolset toolset,
        LazarusChoice lazarus,
        BuildOptions options,
        Path folder,
        BuildLog log) {

    /** One that keeps everything, unpacked sources too, in a folder of its own. */
    public Workshop apartIn(Path other) {
        return new Workshop(engine, installations, Optional.empty(), toolset, lazarus, options, other, log);
    }

    Path folderOf(Coordinates name) {
        return folder.resolve((name.groupId() + "~" + name.artifactId()).replaceAll("[^\\w.~-]", "_"));
    }

    BuildResult build(Coordinates name, Recipe recipe, Upstream upstream) throws IOException {
        Layout layout = Layout.inside(folderOf(name));
        return engine.build(
                new BuildRequest(
                        name.toString(),
                        recipe,
                        Product.DEPENDENCY,
                        toolset,
                        upstream,
                        layout,
                        options.ignoringWarnings()),
                log);
    }
}

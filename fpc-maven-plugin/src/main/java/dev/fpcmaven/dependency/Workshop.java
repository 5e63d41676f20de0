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
 * @param folder the module's own place for them
 * @param cache where jars are unpacked, if not there
 */
public record Workshop(
        BuildEngine engine,
        Installations installations,
        Optional<UnitCache> cache,
        Toolset toolset,
        BuildOptions options,
        Path folder,
        BuildLog log) {

    Path folderOf(Dependency dependency) {
        Coordinates name = dependency.coordinates();
        return folder.resolve((name.groupId() + "~" + name.artifactId()).replaceAll("[^\\w.~-]", "_"));
    }

    BuildResult build(Dependency dependency, Recipe recipe, Product product, Upstream upstream) throws IOException {
        Layout layout = Layout.inside(folderOf(dependency));
        return engine.build(
                new BuildRequest(
                        dependency.coordinates().toString(),
                        recipe,
                        product,
                        toolset,
                        upstream,
                        layout,
                        options.ignoringWarnings()),
                log);
    }
}

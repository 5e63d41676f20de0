package dev.fpcmaven.testing;

import dev.fpcmaven.build.BuildResult;
import dev.fpcmaven.build.Layout;
import dev.fpcmaven.build.Product;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.model.Recipe;
import java.io.IOException;

/**
 * The module under test, for one target.
 *
 * @param main its own build, which is what gets packaged
 * @param dependencies those of its tests
 */
public record TestedModule(
        String name, Recipe recipe, Toolset toolset, BuildResult main, Dependencies dependencies, Builder builder) {
    /** The build engine, set up for this module and target. */
    public interface Builder {
        BuildResult build(Recipe sources, Product product, Dependencies upstream, Layout layout) throws IOException;
    }
}

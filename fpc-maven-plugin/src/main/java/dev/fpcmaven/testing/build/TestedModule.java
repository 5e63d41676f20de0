package dev.fpcmaven.testing.build;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.model.ModuleSpec;
import java.io.IOException;

/**
 * The module under test, for one target.
 *
 * @param main its own build, which is what gets packaged
 * @param dependencies those of its tests
 */
public record TestedModule(
        String name, ModuleSpec spec, Toolset toolset, BuildResult main, Dependencies dependencies, Builder builder) {
    /** The build engine, set up for this module and target. */
    public interface Builder {
        BuildResult build(ModuleSpec sources, Product product, Dependencies upstream, OutputLayout layout)
                throws IOException;
    }
}

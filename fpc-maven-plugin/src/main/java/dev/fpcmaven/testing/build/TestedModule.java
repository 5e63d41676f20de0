package dev.fpcmaven.testing.build;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.model.ModuleSpec;
import java.io.IOException;
import java.util.Optional;

/**
 * The module under test, for one target.
 *
 * @param main its own build, which is what gets packaged
 * @param variant a name for the difference, if the toolset or the dependencies are others than that was built with
 * @param dependencies those of its tests
 */
public record TestedModule(
        String name,
        ModuleSpec spec,
        Toolset toolset,
        BuildResult main,
        Optional<String> variant,
        Dependencies dependencies,
        Builder builder,
        Widgets widgets) {
    /** What tests that use forms are built with. */
    public interface Widgets {
        /** Absent if the module will do as it is. */
        Optional<TestedModule> provide() throws IOException;
    }

    /** The build engine, set up for this module and target. */
    public interface Builder {
        BuildResult build(ModuleSpec sources, Product product, Dependencies upstream, OutputLayout layout)
                throws IOException;
    }
}

package dev.fpcmaven.engine.api;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.ModuleSpec;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;

/**
 * One set of sources to build for one target.
 *
 * @param inputs is told of all that the build reads, whether or not it succeeds
 */
public record BuildRequest(
        Origin origin,
        ModuleSpec spec,
        Product product,
        Toolset toolset,
        Upstream upstream,
        OutputLayout layout,
        BuildOptions options,
        InputRecord inputs,
        Demand demand) {
    /** For all the sources of a tool that the build itself is to run. */
    public static BuildRequest ofTool(Path source, ModuleSpec spec, Toolset host, Path output) {
        return new BuildRequest(
                new Origin.Script(source),
                spec,
                Product.PROGRAMS,
                host,
                Upstream.NONE,
                OutputLayout.inside(output),
                BuildOptions.defaults().at(Optional.of(Instant.EPOCH)),
                new InputRecord(),
                Demand.EVERYTHING);
    }

    /** What a message adds to "units" to say whose they are. */
    public String subject() {
        return product == Product.DEPENDENCY ? " of " + origin : "";
    }

    public BuildRequest with(ModuleSpec other) {
        return new BuildRequest(origin, other, product, toolset, upstream, layout, options, inputs, demand);
    }

    public BuildRequest with(BuildOptions other) {
        return new BuildRequest(origin, spec, product, toolset, upstream, layout, other, inputs, demand);
    }
}

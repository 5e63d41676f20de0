package dev.fpcmaven.dependency;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import java.nio.file.Path;
import java.util.Map;

/**
 * A module of the reactor, with what it has built.
 *
 * @param generated what each of its generated sources holds in this run
 */
public record BuiltModule(
        Packaging packaging, ModuleSpec spec, Map<Path, Checksum> generated, Map<Toolset, Build> builds) {
    /** Its output for one toolset, and the Lazarus that it was built with. */
    public record Build(LazarusChoice lazarus, BuildResult result) {}
}

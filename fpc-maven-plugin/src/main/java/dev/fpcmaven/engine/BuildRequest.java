package dev.fpcmaven.engine;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.model.ModuleSpec;

/** One set of sources to build for one target. */
public record BuildRequest(
        Origin origin,
        ModuleSpec spec,
        Product product,
        Toolset toolset,
        Upstream upstream,
        OutputLayout layout,
        BuildOptions options) {}

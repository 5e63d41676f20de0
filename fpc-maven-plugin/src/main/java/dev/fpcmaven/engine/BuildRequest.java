package dev.fpcmaven.engine;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.model.ModuleSpec;

/**
 * One set of sources to build for one target.
 *
 * @param origin what messages call these sources, such as their Maven coordinates
 */
public record BuildRequest(
        String origin,
        ModuleSpec spec,
        Product product,
        Toolset toolset,
        Upstream upstream,
        OutputLayout layout,
        BuildOptions options) {}

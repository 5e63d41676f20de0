package dev.fpcmaven.build;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.model.Recipe;

/**
 * One set of sources to build for one target.
 *
 * @param origin what messages call these sources, such as their Maven coordinates
 */
public record BuildRequest(
        String origin,
        Recipe recipe,
        Product product,
        Toolset toolset,
        Upstream upstream,
        Layout layout,
        BuildOptions options) {}

package dev.fpcmaven.module;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildOptions;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.LazarusChoice;

/** How a module is built for one target, beyond what its sources' settings say. */
public record TargetSpec(Toolset toolset, LazarusChoice lazarus, boolean splitDebugSymbols, BuildOptions options) {
    public TargetSpec with(BuildMode mode) {
        return new TargetSpec(toolset.with(mode), lazarus, splitDebugSymbols, options);
    }
}

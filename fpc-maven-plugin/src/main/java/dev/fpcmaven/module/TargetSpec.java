package dev.fpcmaven.module;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.toolchain.ToolchainChoice;

/**
 * How a module is built for one target, beyond what its sources' settings say.
 *
 * @param toolset as it is asked for. {@code TargetBuild.toolset()} adds what the installation lacks
 */
public record TargetSpec(
        Toolset toolset,
        ToolchainChoice toolchain,
        LazarusChoice lazarus,
        boolean splitDebugSymbols,
        BuildOptions options) {
    public TargetSpec with(BuildMode mode) {
        return new TargetSpec(toolset.with(mode), toolchain, lazarus, splitDebugSymbols, options);
    }

    public TargetSpec with(LazarusChoice other) {
        return new TargetSpec(toolset, toolchain, other, splitDebugSymbols, options);
    }
}

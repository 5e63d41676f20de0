package dev.fpcmaven.toolchain;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What the user has said about the parts of a toolchain that are not the compiler.
 *
 * @param sources the compiler's own
 * @param sysroot a copy of the system that programs are to run on
 * @param rtlDirectory where the target's RTL is said to be
 * @param maxGlibc the newest version that a program may need
 */
public record ToolchainChoice(
        Optional<Path> sources, Optional<Path> sysroot, Optional<Path> rtlDirectory, Optional<GlibcVersion> maxGlibc) {
    public static final ToolchainChoice NONE =
            new ToolchainChoice(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
}

/** Builds, from the compiler's sources, what an installation lacks for a target. {@link dev.fpcmaven.toolchain.cross.Toolsets} is where to start. */
@NullMarked
package dev.fpcmaven.toolchain.cross;

import org.jspecify.annotations.NullMarked;

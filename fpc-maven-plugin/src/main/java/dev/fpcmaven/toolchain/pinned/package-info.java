/** A whole installation of the compiler as an artifact: packing one, and building with one. */
@NullMarked
package dev.fpcmaven.toolchain.pinned;

import org.jspecify.annotations.NullMarked;

/** Chooses what builds for a target, and what runs its programs on this machine. */
@NullMarked
package dev.fpcmaven.toolchain;

import org.jspecify.annotations.NullMarked;

/** Reads and edits compiled units, for the versions whose format we know. */
@NullMarked
package dev.fpcmaven.compiler.ppu;

import org.jspecify.annotations.NullMarked;

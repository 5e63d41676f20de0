/** Knowing a file by its content: a quick checksum for "has it changed?", and a digest for keys. */
@NullMarked
package dev.fpcmaven.io.hash;

import org.jspecify.annotations.NullMarked;

/** Chooses the units and programs that a build compiles, from what {@code tree} finds and {@code scan} reads. */
@NullMarked
package dev.fpcmaven.source;

import org.jspecify.annotations.NullMarked;

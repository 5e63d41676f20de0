/** Turns what the readers found into settings. What differs between the targets becomes {@code <platforms>}. */
@NullMarked
package dev.fpcmaven.importing.translate;

import org.jspecify.annotations.NullMarked;

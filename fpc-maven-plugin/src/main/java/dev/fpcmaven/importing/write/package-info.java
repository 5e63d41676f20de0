/** Writes the POMs of imported modules. */
@NullMarked
package dev.fpcmaven.importing.write;

import org.jspecify.annotations.NullMarked;

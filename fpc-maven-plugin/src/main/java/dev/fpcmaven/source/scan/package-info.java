/** Reads from a Pascal source what the compiler will need: the units that it uses, and the includes, forms and object files that it names. */
@NullMarked
package dev.fpcmaven.source.scan;

import org.jspecify.annotations.NullMarked;

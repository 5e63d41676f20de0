/**
 * Finds a module's sources and reads from them what the compiler will need: the units that each one uses, and the
 * includes, forms and object files that it names. Names are matched as Windows would match them, on every host.
 */
@NullMarked
package dev.fpcmaven.source;

import org.jspecify.annotations.NullMarked;

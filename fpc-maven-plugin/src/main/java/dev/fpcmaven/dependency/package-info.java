/**
 * Turns the artifacts that Maven resolved into units to compile against. A library is compiled by the same engine as the
 * module that needs it, against whichever versions Maven chose for that module, unless what is already built fits them. Only the units that are reached are compiled.
 */
@NullMarked
package dev.fpcmaven.dependency;

import org.jspecify.annotations.NullMarked;

/** Reads a resource script for the files that it includes and names. */
@NullMarked
package dev.fpcmaven.source.rc;

import org.jspecify.annotations.NullMarked;

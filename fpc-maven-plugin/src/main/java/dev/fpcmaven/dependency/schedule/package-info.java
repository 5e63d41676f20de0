/** Builds the units that are wanted of several libraries, side by side and in the order that those units need. */
@NullMarked
package dev.fpcmaven.dependency.schedule;

import org.jspecify.annotations.NullMarked;

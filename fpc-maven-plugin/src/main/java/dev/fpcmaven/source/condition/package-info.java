/** Conditional compilation, for Pascal and for resource scripts. A condition is true, false or undecided. */
@NullMarked
package dev.fpcmaven.source.condition;

import org.jspecify.annotations.NullMarked;

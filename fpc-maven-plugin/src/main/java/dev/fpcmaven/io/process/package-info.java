/** Finding programs and running them, with no shell. */
@NullMarked
package dev.fpcmaven.io.process;

import org.jspecify.annotations.NullMarked;

/** Writing archives that are the same on every machine, and unpacking those of other people safely. */
@NullMarked
package dev.fpcmaven.io.archive;

import org.jspecify.annotations.NullMarked;

/** Cuts the work into batches, and runs them side by side within one budget of processes. */
@NullMarked
package dev.fpcmaven.engine.schedule;

import org.jspecify.annotations.NullMarked;

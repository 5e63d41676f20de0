/** Runs the test program in one or more processes, and follows its events to a result for each test. */
@NullMarked
package dev.fpcmaven.testing.run;

import org.jspecify.annotations.NullMarked;

/** Builds the test program: the test units, and the generated program that runs them. */
@NullMarked
package dev.fpcmaven.testing.build;

import org.jspecify.annotations.NullMarked;

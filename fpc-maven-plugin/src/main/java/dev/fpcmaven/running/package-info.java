/** Runs a program that was built, in the user's terminal. */
@NullMarked
package dev.fpcmaven.running;

import org.jspecify.annotations.NullMarked;

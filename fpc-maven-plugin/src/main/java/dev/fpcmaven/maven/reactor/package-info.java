/** The Maven run as a whole: what its modules share, and goals that run other goals. */
@NullMarked
package dev.fpcmaven.maven.reactor;

import org.jspecify.annotations.NullMarked;

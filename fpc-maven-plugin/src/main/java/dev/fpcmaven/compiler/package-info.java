/** The Free Pascal compiler seen from outside: finding it, the versions that we know, and its messages. */
@NullMarked
package dev.fpcmaven.compiler;

import org.jspecify.annotations.NullMarked;

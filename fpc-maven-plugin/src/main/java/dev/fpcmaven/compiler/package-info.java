/** The Free Pascal compiler seen from outside: finding it, its command line, its messages and the files it writes. */
@NullMarked
package dev.fpcmaven.compiler;

import org.jspecify.annotations.NullMarked;

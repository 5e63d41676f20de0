/** Files, folders, text and locks, handled so that a crash or a second process cannot hurt them. */
@NullMarked
package dev.fpcmaven.io;

import org.jspecify.annotations.NullMarked;

/** Noticing that something which a build has read has changed. */
@NullMarked
package dev.fpcmaven.io.watch;

import org.jspecify.annotations.NullMarked;

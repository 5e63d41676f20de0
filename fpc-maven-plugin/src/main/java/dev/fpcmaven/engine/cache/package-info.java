/** The machine's store of compiled output and unpacked sources, and how it is kept within its size. */
@NullMarked
package dev.fpcmaven.engine.cache;

import org.jspecify.annotations.NullMarked;

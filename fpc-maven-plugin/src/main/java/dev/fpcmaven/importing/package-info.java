/** Writes POMs for projects that were made with other tools: read, translate, write, and then build on trial. */
@NullMarked
package dev.fpcmaven.importing;

import org.jspecify.annotations.NullMarked;

/** Finds a module's files. Names are matched as Windows would match them, on every host. */
@NullMarked
package dev.fpcmaven.source.tree;

import org.jspecify.annotations.NullMarked;

/** One reader for each build tool. It describes a module in that tool's own terms, for several targets. */
@NullMarked
package dev.fpcmaven.importing.read;

import org.jspecify.annotations.NullMarked;

/** One compiler process: the sources staged for it, its command line, its output, and why it failed. */
@NullMarked
package dev.fpcmaven.engine.invoke;

import org.jspecify.annotations.NullMarked;

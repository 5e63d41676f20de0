/** The compiler's command line and configuration files, and what they amount to. */
@NullMarked
package dev.fpcmaven.compiler.options;

import org.jspecify.annotations.NullMarked;

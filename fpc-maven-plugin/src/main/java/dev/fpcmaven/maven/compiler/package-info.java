/** Finds the compiler that a POM, a property or a Maven toolchain names. */
@NullMarked
package dev.fpcmaven.maven.compiler;

import org.jspecify.annotations.NullMarked;

/** Reads a POM: its settings, its compiler and its resources become the build's own records. */
@NullMarked
package dev.fpcmaven.maven.project;

import org.jspecify.annotations.NullMarked;

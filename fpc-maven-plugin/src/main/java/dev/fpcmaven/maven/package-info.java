/** Translates what Maven knows of a project, its dependencies and its toolchains into the build's own records. */
@NullMarked
package dev.fpcmaven.maven;

import org.jspecify.annotations.NullMarked;

/** Reads Lazarus's package and project files, and finds the packages of a Lazarus installation. */
@NullMarked
package dev.fpcmaven.lazarus;

import org.jspecify.annotations.NullMarked;

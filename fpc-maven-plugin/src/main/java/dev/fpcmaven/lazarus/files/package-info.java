/** Reads Lazarus's project and package files, with their macros, conditionals and build modes. */
@NullMarked
package dev.fpcmaven.lazarus.files;

import org.jspecify.annotations.NullMarked;

/** Writes the project files with which Lazarus edits, runs and debugs a module. */
@NullMarked
package dev.fpcmaven.lazarus.ide;

import org.jspecify.annotations.NullMarked;

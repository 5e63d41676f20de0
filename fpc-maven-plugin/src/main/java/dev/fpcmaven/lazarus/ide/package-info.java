/**
 * Writes the project files with which Lazarus edits, runs and debugs a module, and compares those that it has saved with
 * the POM. {@code LazarusWorkspace} does the work, and {@code SettingsPackage} explains why the files can be committed.
 */
@NullMarked
package dev.fpcmaven.lazarus.ide;

import org.jspecify.annotations.NullMarked;

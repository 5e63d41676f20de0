/**
 * Which source lines a program's addresses stand for, and which of them ran. Valgrind's callgrind counts the executed
 * instructions, and the DWARF line tables of the program and of each unit turn those into lines.
 */
@NullMarked
package dev.fpcmaven.testing.coverage;

import org.jspecify.annotations.NullMarked;

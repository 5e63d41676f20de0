/** What the assembler and the linker read and write: object files, archives, ELF files and linker scripts. */
@NullMarked
package dev.fpcmaven.compiler.binary;

import org.jspecify.annotations.NullMarked;

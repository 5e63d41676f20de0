/** The goals. Each holds its parameters, whose comments are what {@code mvn fpc:help -Ddetail} prints, and hands on. */
@NullMarked
package dev.fpcmaven.mojo;

import org.jspecify.annotations.NullMarked;

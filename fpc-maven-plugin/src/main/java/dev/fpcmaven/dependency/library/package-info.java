/** The kinds of library, and how each gives its sources or its compiled units: a jar, a module of the reactor, or a package of the compiler. */
@NullMarked
package dev.fpcmaven.dependency.library;

import org.jspecify.annotations.NullMarked;

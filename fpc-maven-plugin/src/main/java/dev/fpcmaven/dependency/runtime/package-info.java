/** What travels with a program besides its units: the native libraries and the resources of its dependencies. */
@NullMarked
package dev.fpcmaven.dependency.runtime;

import org.jspecify.annotations.NullMarked;

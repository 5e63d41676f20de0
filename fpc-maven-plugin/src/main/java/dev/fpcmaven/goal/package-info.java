/** What each goal does, with no Maven type in sight. A goal is named after its Mojo. */
@NullMarked
package dev.fpcmaven.goal;

import org.jspecify.annotations.NullMarked;

/** Maven's side of the plugin. Apart from the Mojos, only this package and those below it use Maven's types. */
@NullMarked
package dev.fpcmaven.maven;

import org.jspecify.annotations.NullMarked;

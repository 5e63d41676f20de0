/** Pascal sources that the build writes: templates with their values filled in, and the output of plex and pyacc. */
@NullMarked
package dev.fpcmaven.generation;

import org.jspecify.annotations.NullMarked;

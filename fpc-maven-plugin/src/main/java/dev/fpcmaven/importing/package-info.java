/**
 * Writes POMs for projects that were made with other tools. A reader describes each module in its own tool's terms for
 * several targets; those are translated to settings, and what differs between the targets becomes {@code <platforms>}.
 */
@NullMarked
package dev.fpcmaven.importing;

import org.jspecify.annotations.NullMarked;

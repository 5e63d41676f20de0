/** Reading XML that other people wrote, and writing our own. */
@NullMarked
package dev.fpcmaven.io.xml;

import org.jspecify.annotations.NullMarked;

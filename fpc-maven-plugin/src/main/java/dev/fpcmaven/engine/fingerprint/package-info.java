/**
 * Decides what is out of date: the key of each cycle, what the last build recorded, and the reason for each rebuild.
 * The comment of the package above lists what a key covers.
 */
@NullMarked
package dev.fpcmaven.engine.fingerprint;

import org.jspecify.annotations.NullMarked;

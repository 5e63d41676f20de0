/** The record of all that a build has read, and the ledger of all that it has written. */
@NullMarked
package dev.fpcmaven.io.ledger;

import org.jspecify.annotations.NullMarked;

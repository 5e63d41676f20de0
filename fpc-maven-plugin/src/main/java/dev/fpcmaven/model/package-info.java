/** The words that every other package shares: targets, unit names, settings, messages and failures. */
@NullMarked
package dev.fpcmaven.model;

import org.jspecify.annotations.NullMarked;

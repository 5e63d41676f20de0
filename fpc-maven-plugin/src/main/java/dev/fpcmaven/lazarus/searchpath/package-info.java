/**
 * Translates the way that other tools name sources, with ordered lists of single folders, into settings that choose the
 * same files from folders searched at any depth.
 */
@NullMarked
package dev.fpcmaven.lazarus.searchpath;

import org.jspecify.annotations.NullMarked;

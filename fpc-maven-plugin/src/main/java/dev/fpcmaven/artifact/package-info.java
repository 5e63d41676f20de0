/**
 * The published formats, written and read: the jar with its descriptor, and the zips for one platform. Whatever is read
 * here is other people's input. {@code docs/formats.md} is the specification.
 */
@NullMarked
package dev.fpcmaven.artifact;

import org.jspecify.annotations.NullMarked;

/**
 * Everything about Lazarus. Here are its installation and the packages that it ships, which modules use as libraries.
 * {@code files} reads its projects and packages, and {@code ide} writes them.
 */
@NullMarked
package dev.fpcmaven.lazarus;

import org.jspecify.annotations.NullMarked;

/** The files that lie beside a program: resources, and translations from resource strings to {@code .mo} files. */
@NullMarked
package dev.fpcmaven.resources;

import org.jspecify.annotations.NullMarked;

/** A module as editors see it: what their own compiler needs, and a workspace for VS Code. */
@NullMarked
package dev.fpcmaven.module.editor;

import org.jspecify.annotations.NullMarked;

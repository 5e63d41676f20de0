/** What is made from the build of a module: its deliverables, its examples, and accounts of what it reads and uses. Also what is removed when it fails. */
@NullMarked
package dev.fpcmaven.module.output;

import org.jspecify.annotations.NullMarked;

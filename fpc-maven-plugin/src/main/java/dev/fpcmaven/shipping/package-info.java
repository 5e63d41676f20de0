/** What leaves the build for users: an installation's layout, split debug symbols, and files for other packagers. */
@NullMarked
package dev.fpcmaven.shipping;

import org.jspecify.annotations.NullMarked;

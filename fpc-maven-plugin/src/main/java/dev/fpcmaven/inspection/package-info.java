/** What the plugin tells about a module: the API documentation of its units, and a report of how it is built. */
@NullMarked
package dev.fpcmaven.inspection;

import org.jspecify.annotations.NullMarked;

/** Sources that a POM names by a Git commit or an archive's digest, and that are fetched into the cache. Nothing in them is run here. */
@NullMarked
package dev.fpcmaven.upstream;

import org.jspecify.annotations.NullMarked;

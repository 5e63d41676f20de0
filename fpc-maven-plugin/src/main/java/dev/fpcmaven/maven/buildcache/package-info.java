/** Makes Apache's Maven Build Cache Extension safe for Pascal modules. */
@NullMarked
package dev.fpcmaven.maven.buildcache;

import org.jspecify.annotations.NullMarked;

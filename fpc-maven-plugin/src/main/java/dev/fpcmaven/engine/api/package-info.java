/** What the engine is asked, what it compiles against, and what it answers. Its stages and its callers share these types. */
@NullMarked
package dev.fpcmaven.engine.api;

import org.jspecify.annotations.NullMarked;

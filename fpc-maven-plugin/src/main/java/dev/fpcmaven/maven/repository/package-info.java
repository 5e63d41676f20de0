/** Maven's repositories: the dependencies that it resolved, and adding a platform to a published version. */
@NullMarked
package dev.fpcmaven.maven.repository;

import org.jspecify.annotations.NullMarked;

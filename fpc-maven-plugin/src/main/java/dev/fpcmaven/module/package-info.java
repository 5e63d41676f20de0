/** What a POM says about one Pascal module, with no Maven type in sight. {@link dev.fpcmaven.module.PascalModule} is the data, and {@link dev.fpcmaven.module.Project} is all that a build may ask of Maven. */
@NullMarked
package dev.fpcmaven.module;

import org.jspecify.annotations.NullMarked;

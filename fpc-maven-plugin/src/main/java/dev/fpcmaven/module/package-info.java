/**
 * One Pascal module of a Maven run, with no Maven type in sight. {@link dev.fpcmaven.module.PascalModule} is its data,
 * {@link dev.fpcmaven.module.ModuleBuild} builds it, and {@link dev.fpcmaven.module.BuildSession} remembers what
 * the run has built. What they need of Maven they ask of a {@link dev.fpcmaven.module.Project}.
 */
@NullMarked
package dev.fpcmaven.module;

import org.jspecify.annotations.NullMarked;

/** Who owns what in a build. {@link dev.fpcmaven.module.build.BuildSession} is the Maven run, {@link dev.fpcmaven.module.build.ModuleBuild} one module in it, and {@link dev.fpcmaven.module.build.TargetBuild} that module on one target. */
@NullMarked
package dev.fpcmaven.module.build;

import org.jspecify.annotations.NullMarked;

package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.CompileGoal;
import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Compiles the module's units and links its programs or shared libraries, doing only what a change requires. */
@Mojo(
        name = "compile",
        defaultPhase = LifecyclePhase.COMPILE,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class CompileMojo extends ModuleMojo {
    @Override
    Goal goal(MavenModule module) {
        return new CompileGoal();
    }
}

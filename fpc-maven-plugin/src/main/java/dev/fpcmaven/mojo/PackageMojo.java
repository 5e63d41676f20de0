package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.PackageGoal;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes the module's jar and, for each target, the zip with its programs, shared libraries or prebuilt units. */
@Mojo(
        name = "package",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class PackageMojo extends ModuleMojo {

    @Override
    Goal goal(MavenModule module) {
        return new PackageGoal();
    }
}

package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.AnalyzeGoal;
import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Names the libraries that are declared and not used, and those that are used and only come through others. */
@Mojo(
        name = "analyze",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class AnalyzeMojo extends ModuleMojo {
    /** Fail the build if there are any. */
    @Parameter(property = "fpc.analyze.fail", defaultValue = "false")
    private boolean failOnFindings;

    @Override
    Goal goal(MavenModule module) {
        return new AnalyzeGoal(failOnFindings);
    }
}

package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.ManifestGoal;
import dev.fpcmaven.maven.project.MavenModule;
import dev.fpcmaven.maven.project.ProjectManifest;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Writes target/manifest.xml, which describes the module to fppkg, from the POM. */
@Mojo(name = "manifest", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
public final class ManifestMojo extends ModuleMojo {
    @Override
    Goal goal(MavenModule module) {
        return new ManifestGoal(ProjectManifest.of(module.mavenProject()));
    }
}

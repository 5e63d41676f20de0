package dev.fpcmaven.goal;

import dev.fpcmaven.maven.repository.PlatformDeployment;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import java.io.IOException;
import java.util.List;

/** Adds this build's platform archives to a published version. */
public record DeployPlatformGoal(PlatformDeployment deployment, boolean skip) implements Goal {
    @Override
    public boolean appliesTo(Project project, BuildSession session, BuildLog log) {
        boolean skipped = skip || deployment.destination().isSkipped();
        if (skipped) {
            log.info("Skipped, as the deploy plugin is");
        }
        return !skipped;
    }

    @Override
    public void run(ModuleBuild build) throws IOException {
        deployment.deploy(
                build.targets().stream().map(TargetBuild::target).toList(),
                build.publishedSources(List.of()).digest());
    }
}

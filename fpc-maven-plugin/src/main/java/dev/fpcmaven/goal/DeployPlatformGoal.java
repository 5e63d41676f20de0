package dev.fpcmaven.goal;

import dev.fpcmaven.maven.repository.PlatformDeployment;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.ReactorRegistry;
import dev.fpcmaven.module.TargetBuilder;
import java.io.IOException;
import java.util.List;

/** Adds this build's platform archives to a published version. */
public record DeployPlatformGoal(PlatformDeployment deployment, boolean skip) implements Goal {
    @Override
    public boolean appliesTo(Project project, ReactorRegistry registry, BuildLog log) {
        boolean skipped = skip || deployment.destination().isSkipped();
        if (skipped) {
            log.info("Skipped, as the deploy plugin is");
        }
        return !skipped;
    }

    @Override
    public void run(ModuleBuilder builder) throws IOException {
        deployment.deploy(
                builder.targets().stream().map(TargetBuilder::target).toList(),
                builder.publishedSources(List.of()).digest());
    }
}

package dev.fpcmaven.goal;

import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.GeneratedSources;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.ReactorRegistry;
import dev.fpcmaven.module.TargetBuilder;
import java.io.IOException;

/** Runs a goal: it locks the module, generates its sources, and leaves it ready for the modules that depend on it. */
public record GoalRunner(Project project, BuildEngine engine, ReactorRegistry registry, boolean dryRun, BuildLog log) {
    public void run(Goal goal) throws IOException {
        if (dryRun && !goal.supportsDryRun()) {
            log.info("Skipped");
            return;
        }
        boolean applies = goal.appliesTo(project, registry, log);
        if (!applies && !project.dependents().areWaiting()) {
            return;
        }
        ModuleBuilder builder = read();
        try (ExclusiveLock lock = ExclusiveLock.acquire(
                project.folders().work().resolve("lock"), () -> log.info("Waiting for another build of this module"))) {
            // So that a goal that is named alone on the command line has the generated sources too.
            if (goal.generatesFirst() && new GeneratedSources(project, registry).update(builder)) {
                builder = read();
            }
            if (applies) {
                goal.run(builder);
            }
            if (project.dependents().areWaiting()) {
                for (TargetBuilder target : builder.targets()) {
                    target.compiled();
                }
            }
        }
        goal.afterUnlocking();
    }

    private ModuleBuilder read() throws IOException {
        return new ModuleBuilder(project.read(), project, engine, registry, log);
    }
}

package dev.fpcmaven.goal;

import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.ReactorRegistry;

/** Stands in for a goal that the user has turned off. */
public record SkippedGoal(String message) implements Goal {
    @Override
    public boolean appliesTo(Project project, ReactorRegistry registry, BuildLog log) {
        log.info(message);
        return false;
    }

    @Override
    public void run(ModuleBuilder builder) {
        throw new IllegalStateException("It never applies");
    }
}

package dev.fpcmaven.goal;

import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.ModuleBuild;

/** Stands in for a goal that the user has turned off. */
public record SkippedGoal(String message) implements Goal {
    @Override
    public boolean appliesTo(Project project, BuildSession session, BuildLog log) {
        log.info(message);
        return false;
    }

    @Override
    public void run(ModuleBuild build) {
        throw new IllegalStateException("It never applies");
    }
}

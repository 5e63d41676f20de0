package dev.fpcmaven.goal;

import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.ModuleBuild;
import java.io.IOException;

/** The work of one goal on one module. {@link GoalRunner} does all that goals have in common. */
public interface Goal {
    /** Does the work, while no other process builds the module. */
    void run(ModuleBuild build) throws IOException;

    /** Whether there is anything to do here. A goal that often has nothing saves looking for the compiler. */
    default boolean appliesTo(Project project, BuildSession session, BuildLog log) throws IOException {
        return true;
    }

    /** Whether the goal still does something when nothing is compiled. */
    default boolean supportsDryRun() {
        return false;
    }

    /** Whether generated sources are brought up to date first, if this run has not done so yet. */
    default boolean generatesFirst() {
        return true;
    }

    /** What the goal goes on to do once other builds may enter the module again. */
    default void afterUnlocking() throws IOException {}
}

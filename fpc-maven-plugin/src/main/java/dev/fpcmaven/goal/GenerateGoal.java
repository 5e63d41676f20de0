package dev.fpcmaven.goal;

import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.GeneratedSources;
import dev.fpcmaven.module.build.ModuleBuild;
import java.io.IOException;

/** Fills in the module's templates, and translates its grammars. */
public record GenerateGoal() implements Goal {
    @Override
    public boolean appliesTo(Project project, BuildSession session, BuildLog log) throws IOException {
        project.prepareForOtherPlugins(log);
        GeneratedSources sources = new GeneratedSources(project, session.progressOf(project.coordinates()));
        boolean applies = sources.mayExist();
        if (!applies) {
            sources.settleOnNone();
        }
        return applies;
    }

    @Override
    public void run(ModuleBuild build) throws IOException {
        build.generate();
    }

    @Override
    public boolean supportsDryRun() {
        return true;
    }

    @Override
    public boolean generatesFirst() {
        return false;
    }
}

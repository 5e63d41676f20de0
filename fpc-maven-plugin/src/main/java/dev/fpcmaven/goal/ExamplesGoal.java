package dev.fpcmaven.goal;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.module.output.Examples;
import java.io.IOException;

/** Builds the examples, if there are any. */
public record ExamplesGoal(Examples examples, boolean skip) implements Goal {
    @Override
    public boolean appliesTo(Project project, BuildSession session, BuildLog log) throws IOException {
        if (skip || FileTrees.isFolder(examples.folder())) {
            return !skip;
        }
        if (!examples.folder().equals(project.folders().resolve(Examples.DEFAULT_FOLDER))) {
            project.folders().requireFolder("examplesDirectory", examples.folder());
        }
        return false;
    }

    @Override
    public void run(ModuleBuild build) throws IOException {
        for (TargetBuild target : build.targets()) {
            BuildResult built = examples.build(target);
            build.log()
                    .info(Text.count(built.binaries().size(), "example") + " for " + target.target()
                            + (built.work().isEmpty() ? ": all is up to date" : " built"));
        }
    }
}

package dev.fpcmaven.goal;

import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.Examples;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.ReactorRegistry;
import dev.fpcmaven.module.TargetBuilder;
import java.io.IOException;

/** Builds the examples, if there are any. */
public record ExamplesGoal(Examples examples, boolean skip) implements Goal {
    @Override
    public boolean appliesTo(Project project, ReactorRegistry registry, BuildLog log) throws IOException {
        if (skip || FileTrees.isFolder(examples.folder())) {
            return !skip;
        }
        if (!examples.folder().equals(project.folders().resolve(Examples.DEFAULT_FOLDER))) {
            project.folders().requireFolder("examplesDirectory", examples.folder());
        }
        return false;
    }

    @Override
    public void run(ModuleBuilder builder) throws IOException {
        for (TargetBuilder target : builder.targets()) {
            BuildResult built = examples.build(target);
            builder.log()
                    .info(Text.count(built.binaries().size(), "example") + " for " + target.target()
                            + (built.work().isEmpty() ? ": all is up to date" : " built"));
        }
    }
}

package dev.fpcmaven.goal;

import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.GeneratedSources;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.ReactorRegistry;
import java.io.IOException;

/** Fills in the module's templates, and translates its grammars. */
public record GenerateGoal() implements Goal {
    @Override
    public boolean appliesTo(Project project, ReactorRegistry registry, BuildLog log) throws IOException {
        project.prepareForOtherPlugins(log);
        GeneratedSources sources = new GeneratedSources(project, registry.of(project.coordinates()));
        boolean applies = sources.mayExist();
        if (!applies) {
            sources.settleOnNone();
        }
        return applies;
    }

    @Override
    public void run(ModuleBuilder builder) throws IOException {
        builder.generatedSources().generate(builder);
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

package dev.fpcmaven.goal;

import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.GeneratedSources;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.ReactorRegistry;
import java.io.IOException;

/** Generates the module's sources anew. The runner does that before any goal, so this one only asks for it. */
public record GenerateGoal() implements Goal {
    @Override
    public boolean appliesTo(Project project, ReactorRegistry registry, BuildLog log) throws IOException {
        GeneratedSources sources = new GeneratedSources(project, registry);
        sources.forget();
        return sources.arePending();
    }

    @Override
    public void run(ModuleBuilder builder) {}

    @Override
    public boolean supportsDryRun() {
        return true;
    }
}

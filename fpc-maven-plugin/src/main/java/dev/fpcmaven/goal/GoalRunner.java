package dev.fpcmaven.goal;

import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.io.FileChanged;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.FirstLayout;
import dev.fpcmaven.module.GeneratedSources;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.ModuleLocks;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.ReactorRegistry;
import dev.fpcmaven.module.Siblings;
import dev.fpcmaven.module.TargetBuilder;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs a goal: it locks the module, generates its sources, and leaves it ready for the modules that depend on it.
 *
 * <p>A goal reads its siblings' output without their locks, so that modules can build side by side. Whatever reads that
 * output checks it. If another Maven has replaced it, the goal starts over, this time with the siblings locked and put
 * back as this run built them.
 */
public record GoalRunner(Project project, BuildEngine engine, ReactorRegistry registry, boolean dryRun, BuildLog log) {
    public void run(Goal goal) throws IOException {
        if (dryRun && !goal.supportsDryRun()) {
            log.info("Skipped");
            return;
        }
        registry.of(project.coordinates()).requireOwnArchives();
        boolean applies = goal.appliesTo(project, registry, log);
        if (!applies && !project.dependents().areWaiting()) {
            return;
        }
        try (ModuleLocks own = ModuleLocks.acquire(List.of(project.folders()), log)) {
            runLocked(goal, applies);
        } catch (FileChanged e) {
            log.info("Starting over: " + e.getMessage());
            engine.installations().forget();
            registry.toolsets().forget();
            registry.of(project.coordinates()).forgetDependencies();
            Siblings siblings = new Siblings(project, registry);
            try (ModuleLocks all = ModuleLocks.acquire(
                    Stream.concat(Stream.of(project.folders()), siblings.folders().stream())
                            .toList(),
                    log)) {
                siblings.restore();
                runLocked(goal, applies);
            } catch (FileChanged again) {
                throw new BuildException(
                        again.getMessage()
                                + ", so the result would not be what this run has compiled and tested. Build again.",
                        again);
            }
        }
        goal.afterUnlocking();
    }

    private void runLocked(Goal goal, boolean applies) throws IOException {
        FirstLayout.replace(project.folders());
        if (goal.generatesFirst()) {
            // So that a goal that is named alone on the command line has the generated sources too.
            GeneratedSources generated = new GeneratedSources(project, registry.of(project.coordinates()));
            if (generated.arePending()) {
                generated.generate(builder(project.readShipped()));
            } else {
                generated.restore();
            }
        }
        if (applies) {
            goal.run(builder(project.read()));
        }
        if (project.dependents().areWaiting()) {
            for (TargetBuilder target : builder(project.readShipped()).targets()) {
                target.compiled();
            }
        }
    }

    private ModuleBuilder builder(PascalModule module) {
        return new ModuleBuilder(module, project, engine, registry, log);
    }
}

package dev.fpcmaven.goal;

import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.hash.FileChanged;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.ModuleLocks;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.GeneratedSources;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.ModuleProgress;
import dev.fpcmaven.module.build.Siblings;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.module.output.FirstLayout;
import dev.fpcmaven.toolchain.cross.ToolchainContext;
import dev.fpcmaven.upstream.Fetcher;
import dev.fpcmaven.upstream.Pin;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs a goal: it locks the module, generates its sources, and leaves it ready for the modules that depend on it.
 *
 * <p>A goal reads its siblings' output without their locks, so that modules can build side by side. Whatever reads that
 * output checks it. If another Maven has replaced it, the goal starts over, this time with the siblings locked and put
 * back as this run built them.
 */
public record GoalRunner(Project project, BuildSession session, ToolchainContext tools, boolean dryRun) {
    public void run(Goal goal) throws IOException {
        BuildLog log = tools.log();
        if (dryRun && !goal.supportsDryRun()) {
            log.info("Skipped");
            return;
        }
        progress().requireOwnArchives();
        fetchSources();
        boolean applies = goal.appliesTo(project, session, log);
        if (!applies && !project.dependents().areWaiting()) {
            return;
        }
        try (ModuleLocks own = ModuleLocks.acquire(List.of(project.folders()), log)) {
            runLocked(goal, applies);
        } catch (FileChanged e) {
            log.info("Starting over: " + e.getMessage());
            session.forgetCompilers();
            progress().forgetDependencies();
            Siblings siblings = new Siblings(project.dependencies(), session);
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
        // So that a goal that is named alone on the command line has the generated sources too.
        if (goal.generatesFirst() && new GeneratedSources(project, progress()).arePending()) {
            build(project.readShipped()).generate();
        } else if (goal.generatesFirst()) {
            progress().restoreGenerated();
        }
        if (applies) {
            ModuleBuild build = build(project.read());
            goal.run(build);
            if (build.module().variant().isEmpty()) {
                build.offer();
            }
        }
        if (project.dependents().areWaiting()) {
            ModuleBuild shipped = build(project.readShipped());
            for (TargetBuild target : shipped.targets()) {
                target.compiled();
            }
            shipped.offer();
        }
    }

    /** Once in a run, unless the folder has been cleaned away since. */
    private void fetchSources() throws IOException {
        Optional<Pin> pin = project.upstream();
        ModuleFolders folders = project.folders();
        if (pin.isPresent() && (progress().currentOutput().add(folders.root()) || !Files.isDirectory(folders.root()))) {
            try (ModuleLocks own = ModuleLocks.acquire(List.of(folders), tools.log())) {
                new Fetcher(
                                tools.engine()
                                        .cache()
                                        .map(UnitCache::upstream)
                                        .orElse(folders.work().resolve(ModuleFolders.UPSTREAM)),
                                project.network(),
                                tools.log(),
                                tools.log()::debug)
                        .unpack(pin.get(), folders.root());
            }
        }
    }

    private ModuleBuild build(PascalModule module) {
        return new ModuleBuild(module, project, session, tools);
    }

    private ModuleProgress progress() {
        return session.progressOf(project.coordinates());
    }
}

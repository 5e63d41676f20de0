package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.Reporting;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.maven.project.Configuration;
import dev.fpcmaven.maven.project.ModuleConfiguration;
import dev.fpcmaven.maven.project.PomReader;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.maven.project.TargetReader;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.TargetSpec;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.toolchain.ToolchainStore;
import dev.fpcmaven.toolchain.cross.ToolchainContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;

/**
 * Asks the compiler about itself while Maven is still planning, which takes a tenth off a build that has little to do.
 * It does so only where nothing chooses another compiler. For another target it
 * also looks up the toolchain in the cache, and builds nothing.
 */
public final class CompilerPrefetch extends AbstractMavenLifecycleParticipant {
    private static final Set<String> BUILDING_PHASES =
            Set.of("compile", "test", "package", "verify", "install", "deploy");

    @Override
    public void afterProjectsRead(MavenSession session) {
        if (!Collections.disjoint(session.getGoals(), BUILDING_PHASES) && !Projects.declaresToolchains(session)) {
            session.getProjects().stream()
                    .flatMap(project -> Question.about(session, project).stream())
                    .findFirst()
                    .ifPresent(question -> {
                        Thread asking = new Thread(question::ask, "fpc-compiler-prefetch");
                        session.getRepositorySession().getData().set(CompilerPrefetch.class, asking);
                        asking.start();
                    });
        }
    }

    @Override
    public void afterSessionEnd(MavenSession session) {
        try {
            if (session.getRepositorySession().getData().get(CompilerPrefetch.class) instanceof Thread asking) {
                asking.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** It reads the POM when it is made, since Maven goes on to change that. All else is left to the other thread. */
    private record Question(
            BuildSession run, TargetReader targets, ModuleConfiguration module, Optional<String> cache) {
        static Optional<Question> about(MavenSession session, MavenProject project) {
            try {
                PomReader pom = new PomReader(session, project);
                BuildSession run = Sessions.of(session);
                return Packaging.of(project.getPackaging())
                        .filter(any -> pom.value("cache").isEmpty() && !pom.isOn("skip"))
                        .map(packaging -> new TargetReader(
                                Projects.foldersOf(project),
                                packaging,
                                any -> run.compiler("fpc", Path.of("")),
                                run.options(false, false, false)))
                        .map(targets -> new Question(
                                run, targets, pom.configuration(targets::host), pom.value("cacheDirectory")));
            } catch (BuildException e) {
                return Optional.empty();
            }
        }

        void ask() {
            try {
                Configuration given = module.general();
                if (given.text(Setting.EXECUTABLE)
                        .or(() -> given.text(Setting.COMPILER))
                        .isPresent()) {
                    return;
                }
                for (Target target : module.targetsIn(given)) {
                    TargetSpec spec = targets.read(given, target);
                    run.installations().prepare(spec.toolset().isCross() ? fromTheCache(spec) : spec.toolset());
                }
            } catch (IOException | UncheckedIOException | InvalidPathException | BuildException e) {
                // The goal that needs the answer asks again, and says what is wrong.
            }
        }

        private Toolset fromTheCache(TargetSpec wanted) throws IOException {
            Path directory = cache.map(targets.folders()::resolve)
                    .orElse(Path.of(System.getProperty("user.home"), ".m2", "fpc-cache"));
            BuildLog log = Reporting.logOf(new SystemStreamLog());
            ToolchainStore store =
                    new ToolchainStore(Optional.of(new UnitCache(directory, Long.MAX_VALUE)), Optional.empty(), log);
            BuildEngine idle = new BuildEngine(Optional.empty(), new ProcessBudget(1), run.installations());
            return run.toolsets()
                    .complete(
                            wanted.toolset(),
                            wanted.toolchain(),
                            new ModuleSpec(targets.folders().root(), Settings.NONE),
                            new ToolchainContext(store, idle, log));
        }
    }
}

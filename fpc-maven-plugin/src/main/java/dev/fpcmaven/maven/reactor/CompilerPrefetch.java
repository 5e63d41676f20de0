package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.maven.MavenLog;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.maven.project.Configuration;
import dev.fpcmaven.maven.project.PomReader;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.toolchain.CodeOptions;
import dev.fpcmaven.toolchain.ToolchainChoice;
import dev.fpcmaven.toolchain.ToolchainStore;
import dev.fpcmaven.toolchain.cross.ToolchainContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;

/**
 * Asks the compiler about itself while Maven is still planning, which takes a tenth off a build that has little to do.
 * It does so only where nothing chooses another compiler or other options than the default ones. For another target it
 * also looks up the toolchain in the cache, and builds nothing.
 */
public final class CompilerPrefetch extends AbstractMavenLifecycleParticipant {
    private static final Set<String> BUILDING_PHASES =
            Set.of("compile", "test", "package", "verify", "install", "deploy");
    private static final List<Setting> CHOICES = List.of(
            Setting.EXECUTABLE,
            Setting.COMPILER,
            Setting.BUILD_MODE,
            Setting.RTL_DIRECTORY,
            Setting.BINUTILS_PREFIX,
            Setting.SYSROOT);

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

    /** It reads the POM when it is made, since Maven goes on to change that. */
    private record Question(
            BuildSession shared,
            ModuleFolders folders,
            List<String> targets,
            Optional<String> sources,
            Optional<String> cache) {
        static Optional<Question> about(MavenSession session, MavenProject project) {
            try {
                PomReader pom = new PomReader(session, project);
                Configuration given = pom.configuration(any -> Target.ANY).general();
                boolean usesDefaults = Packaging.of(project.getPackaging()).isPresent()
                        && CHOICES.stream()
                                .allMatch(setting -> given.text(setting).isEmpty())
                        && pom.value("cache").isEmpty()
                        && !pom.isOn("skip");
                return usesDefaults
                        ? Optional.of(new Question(
                                Sessions.of(session),
                                Projects.foldersOf(project),
                                given.targetNames(),
                                given.text(Setting.COMPILER_SOURCES),
                                pom.value("cacheDirectory")))
                        : Optional.empty();
            } catch (BuildException e) {
                return Optional.empty();
            }
        }

        void ask() {
            try {
                FpcCompiler compiler = shared.compiler("fpc", Path.of(""));
                CodeOptions defaults = new CodeOptions(
                        BuildMode.RELEASE,
                        Optional.empty(),
                        Optional.empty(),
                        false,
                        Optional.empty(),
                        Optional.empty());
                List<Target> named = targets.stream()
                        .map(name -> name.equalsIgnoreCase("host") ? compiler.host() : Target.parse(name))
                        .toList();
                for (Toolset toolset : defaults.toolsets(compiler, named, Packaging.LIBRARY)) {
                    shared.installations().prepare(toolset.isCross() ? fromTheCache(toolset) : toolset);
                }
            } catch (IOException | UncheckedIOException | InvalidPathException | BuildException e) {
                // The goal that needs the answer asks again, and says what is wrong.
            }
        }

        private Toolset fromTheCache(Toolset wanted) throws IOException {
            Path directory =
                    cache.map(folders::resolve).orElse(Path.of(System.getProperty("user.home"), ".m2", "fpc-cache"));
            BuildLog log = new MavenLog(new SystemStreamLog());
            ToolchainStore store =
                    new ToolchainStore(Optional.of(new UnitCache(directory, Long.MAX_VALUE)), Optional.empty(), log);
            BuildEngine idle = new BuildEngine(Optional.empty(), new ProcessBudget(1), shared.installations());
            return shared.toolsets()
                    .complete(
                            wanted,
                            new ToolchainChoice(
                                    sources.map(folders::resolve),
                                    Optional.empty(),
                                    Optional.empty(),
                                    Optional.empty()),
                            new ModuleSpec(folders.root(), Settings.NONE),
                            new ToolchainContext(store, idle, log));
        }
    }
}

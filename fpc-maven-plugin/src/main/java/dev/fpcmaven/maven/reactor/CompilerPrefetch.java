package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.engine.schedule.ProcessBudget;
import dev.fpcmaven.maven.MavenLog;
import dev.fpcmaven.maven.PomSearch;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.SharedState;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.toolchain.CodeOptions;
import dev.fpcmaven.toolchain.ToolchainChoice;
import dev.fpcmaven.toolchain.ToolchainStore;
import dev.fpcmaven.toolchain.cross.Workshop;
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

/**
 * Asks the compiler about itself while Maven is still planning, which takes a tenth off a build that has little to do.
 * It does so only where nothing chooses another compiler or other options than the default ones. For another target it
 * also looks up the toolchain in the cache, and builds nothing.
 */
public final class CompilerPrefetch extends AbstractMavenLifecycleParticipant {
    private static final Set<String> BUILDING_PHASES =
            Set.of("compile", "test", "package", "verify", "install", "deploy");
    private static final List<String> CHOICES = List.of(
            "executable", "compiler", "buildMode", "rtlDirectory", "binutilsPrefix", "sysroot", "cache", "skip");

    private Optional<Thread> asking = Optional.empty();

    @Override
    public void afterProjectsRead(MavenSession session) {
        if (!Collections.disjoint(session.getGoals(), BUILDING_PHASES) && !Projects.declaresToolchains(session)) {
            asking = session.getProjects().stream()
                    .map(project -> new PomSearch(session, project))
                    .filter(CompilerPrefetch::usesDefaults)
                    .findFirst()
                    .map(Question::new)
                    .map(question -> new Thread(question::ask, "fpc-compiler-prefetch"));
            asking.ifPresent(Thread::start);
        }
    }

    @Override
    public void afterSessionEnd(MavenSession session) {
        try {
            if (asking.isPresent()) {
                asking.get().join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean usesDefaults(PomSearch pom) {
        return Packaging.of(pom.project().getPackaging()).isPresent()
                && CHOICES.stream().allMatch(name -> pom.values(name).isEmpty());
    }

    /** It reads the POM when it is made, since Maven goes on to change that. */
    private static final class Question {
        private final SharedState shared;
        private final ModuleFolders folders;
        private final List<String> targets;
        private final Optional<String> sources;
        private final Optional<String> cache;

        Question(PomSearch pom) {
            shared = SharedState.of(pom.session());
            folders = Projects.foldersOf(pom.project());
            targets = pom.values("target").isEmpty() ? pom.values("targets") : pom.values("target");
            sources = pom.values("compilerSources").stream().findFirst();
            cache = pom.values("cacheDirectory").stream().findFirst();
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
            return shared.registry()
                    .toolsets()
                    .complete(
                            wanted,
                            new ToolchainChoice(
                                    sources.map(folders::resolve),
                                    Optional.empty(),
                                    Optional.empty(),
                                    Optional.empty()),
                            new ModuleSpec(folders.root(), Settings.NONE),
                            new Workshop(store, idle, log));
        }
    }
}

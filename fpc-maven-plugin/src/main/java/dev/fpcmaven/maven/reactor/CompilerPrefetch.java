package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.maven.PomSearch;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.SharedState;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.toolchain.CodeOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/**
 * Asks the compiler about itself while Maven is still planning, which takes a tenth off a build that has little to do.
 * It does so only where nothing chooses another compiler or other options than the default ones.
 */
public final class CompilerPrefetch extends AbstractMavenLifecycleParticipant {
    private static final Set<String> BUILDING_PHASES =
            Set.of("compile", "test", "package", "verify", "install", "deploy");
    private static final List<String> CHOICES = List.of("executable", "compiler", "target", "buildMode", "skip");

    private Optional<Thread> asking = Optional.empty();

    @Override
    public void afterProjectsRead(MavenSession session) {
        if (!Collections.disjoint(session.getGoals(), BUILDING_PHASES)
                && !Projects.declaresToolchains(session)
                && session.getProjects().stream().anyMatch(project -> usesDefaults(project, session))) {
            SharedState shared = SharedState.of(session);
            asking = Optional.of(new Thread(() -> ask(shared), "fpc-compiler-prefetch"));
            asking.get().start();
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

    private static void ask(SharedState shared) {
        try {
            FpcCompiler compiler = shared.compiler("fpc", Path.of(""));
            CodeOptions defaults = new CodeOptions(
                    BuildMode.RELEASE, Optional.empty(), Optional.empty(), false, Optional.empty(), Optional.empty());
            shared.installations()
                    .prepare(defaults.toolsets(compiler, List.of(), Packaging.LIBRARY)
                            .get(0));
        } catch (IOException | BuildException e) {
            // The goal that needs the answer asks again, and says what is wrong.
        }
    }

    private static boolean usesDefaults(MavenProject project, MavenSession session) {
        PomSearch pom = new PomSearch(session, project);
        return Packaging.of(project.getPackaging()).isPresent()
                && CHOICES.stream().allMatch(name -> pom.values(name).isEmpty());
    }
}

package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.maven.project.Configuration;
import dev.fpcmaven.maven.project.PomReader;
import dev.fpcmaven.maven.project.Setting;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.output.FailedModule;
import dev.fpcmaven.toolchain.pinned.CompilerArchive;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.BuildFailure;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/**
 * Sees to it that a failed run leaves no old program. It acts when the run is over, because a module can fail before any
 * goal of ours is called, as when a dependency cannot be resolved, or be skipped because a sibling failed.
 */
public final class FailedBuilds extends AbstractMavenLifecycleParticipant {
    private static final Pattern PACKAGES = Pattern.compile(
            "package|(pre-|post-)?integration-test|verify|install|deploy|(.*:)?fpc(-maven-plugin)?(:[^:]+)?:package(@.*)?");
    private static final Pattern COMPILES = Pattern.compile(
            "compile|process-classes|(generate|process)-test-\\w+|test-compile|test|prepare-package"
                    + "|(.*:)?fpc(-maven-plugin)?(:[^:]+)?:(compile|test|test-compile|run|stage|dist|examples|messages|innosetup)(@.*)?");

    @Override
    public void afterSessionEnd(MavenSession session) {
        if (!session.getResult().hasExceptions()
                || session.getProjects() == null
                || session.getProjectDependencyGraph() == null) {
            return;
        }
        List<String> tasks = Projects.tasksOf(session);
        boolean packaging = tasks.stream().anyMatch(PACKAGES.asMatchPredicate());
        if (packaging || tasks.stream().anyMatch(COMPILES.asMatchPredicate())) {
            for (MavenProject project : session.getProjects()) {
                if (session.getResult().getBuildSummary(project) instanceof BuildFailure) {
                    discardOldPrograms(session, project, packaging);
                }
            }
        }
    }

    /** For a module that failed, and for those that depend on it. */
    static void discardOldPrograms(MavenSession session, MavenProject failed, boolean packaging) {
        List<MavenProject> projects = new ArrayList<>(List.of(failed));
        projects.addAll(session.getProjectDependencyGraph().getDownstreamProjects(failed, true));
        for (MavenProject project : projects) {
            PomReader pom = new PomReader(session, project);
            FailedModule module = new FailedModule(
                    Projects.foldersOf(project),
                    Sessions.progressOf(session, project).currentOutput(),
                    project.getBuild().getFinalName());
            try {
                if (Packaging.of(project.getPackaging()).isPresent()
                        && Sessions.runsHere(session, project)
                        && !pom.isOn("dryRun")
                        && !pom.isOn("skip")) {
                    module.discardOldPrograms(
                            targetsOfThisRun(pom, given -> hostOf(session, project, given), module.builtTargets()),
                            packaging);
                }
            } catch (IOException | BuildException e) {
                // What is wrong with the folder is very likely why the build failed, and that has been said.
            }
        }
    }

    /** Output for another target is no more out of date than it would be after a run that succeeded. */
    private static List<Target> targetsOfThisRun(
            PomReader pom, Function<Configuration, Target> host, List<Target> built) {
        try {
            return built.isEmpty()
                    ? built
                    : pom.configuration(host).shippedTargets().stream()
                            .filter(built::contains)
                            .toList();
        } catch (BuildException e) {
            // With such a POM, or without its compiler, only a target that is named outright still tells.
            String named = pom.value("target").orElse("host").toLowerCase(Locale.ROOT);
            return built.stream()
                    .filter(target -> named.contains("host") || named.contains(target.toString()))
                    .toList();
        }
    }

    private static Target hostOf(MavenSession session, MavenProject project, Configuration given) {
        try {
            return given.text(Setting.COMPILER).isPresent()
                    ? CompilerArchive.thisMachine()
                    : Sessions.of(session)
                            .compiler(
                                    given.text(Setting.EXECUTABLE).orElse("fpc"),
                                    project.getBasedir().toPath())
                            .host();
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }
}

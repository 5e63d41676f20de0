package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.maven.PomSearch;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.SharedState;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.FailedModule;
import dev.fpcmaven.toolchain.pinned.CompilerArchive;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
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
            PomSearch pom = new PomSearch(session, project);
            if (Packaging.of(project.getPackaging()).isPresent() && !pom.isOn("dryRun") && !pom.isOn("skip")) {
                FailedModule module = new FailedModule(
                        Projects.foldersOf(project),
                        Projects.currentOutputOf(project),
                        project.getBuild().getFinalName());
                try {
                    module.discardOldPrograms(targetsOfThisRun(session, pom, module.builtTargets()), packaging);
                } catch (IOException | BuildException e) {
                    // What is wrong with the folder is very likely why the build failed, and that has been said.
                }
            }
        }
    }

    /** Output for another target is no more out of date than it would be after a run that succeeded. */
    private static List<Target> targetsOfThisRun(MavenSession session, PomSearch pom, List<Target> built)
            throws IOException {
        List<String> single = pom.values("target");
        List<String> names = (single.isEmpty() ? pom.values("targets") : single)
                .stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        Optional<Target> host = built.isEmpty() ? Optional.empty() : hostOf(session, pom);
        Predicate<Target> isHost =
                host.<Predicate<Target>>map(known -> known::equals).orElse(any -> true);
        return built.stream()
                .filter(target -> names.contains(target.toString())
                        || ((names.isEmpty() || names.contains("host")) && isHost.test(target)))
                .toList();
    }

    private static Optional<Target> hostOf(MavenSession session, PomSearch pom) throws IOException {
        if (!pom.values("compiler").isEmpty()) {
            return Optional.of(CompilerArchive.thisMachine());
        }
        String executable = pom.values("executable").stream().findFirst().orElse("fpc");
        try {
            return Optional.of(SharedState.of(session)
                    .compiler(executable, pom.project().getBasedir().toPath())
                    .host());
        } catch (BuildException e) {
            return Optional.empty();
        }
    }
}

package dev.fpcmaven.maven;

import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.ModuleFolders;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** What several parts of the plugin ask of a Maven project. */
public final class Projects {
    public static final String TOOLCHAIN = "fpc";
    public static final String PLUGIN = "dev.fpcmaven:fpc-maven-plugin";

    private Projects() {}

    public static Coordinates coordinatesOf(MavenProject project) {
        return new Coordinates(project.getGroupId(), project.getArtifactId(), project.getVersion());
    }

    public static ModuleFolders foldersOf(MavenProject project) {
        Path root = project.getBasedir().toPath().toAbsolutePath().normalize();
        return new ModuleFolders(
                root, root.resolve(project.getBuild().getDirectory()).normalize());
    }

    public static boolean isProgram(MavenProject project) {
        return Packaging.PROGRAM.toString().equals(project.getPackaging());
    }

    /** The phases and goals that the run was asked for. */
    public static List<String> tasksOf(MavenSession session) {
        return session.getGoals().isEmpty()
                ? List.of(String.valueOf(session.getTopLevelProject().getDefaultGoal())
                        .split("\\s+", -1))
                : session.getGoals();
    }

    /** Whether this run is to publish a version that can never be replaced, and that others should be able to reproduce. */
    public static boolean isBeingReleased(MavenProject project, MavenSession session) {
        return !project.getVersion().endsWith("SNAPSHOT")
                && tasksOf(session).stream().anyMatch(task -> task.matches("(.*:)?deploy(-platform)?(@.*)?"));
    }

    public static Optional<Path> attachedZip(MavenProject project, String classifier) {
        return project.getAttachedArtifacts().stream()
                .filter(attached -> classifier.equals(attached.getClassifier()) && "zip".equals(attached.getType()))
                .map(attached -> attached.getFile().toPath())
                .findFirst();
    }

    public static boolean declaresToolchains(MavenSession session) {
        return session.getRequest().getToolchains().containsKey(TOOLCHAIN);
    }

    /** What this run has brought up to date for a project. */
    public static Set<Path> currentOutputOf(MavenProject project) {
        return pathsOf(project, "currentOutput");
    }

    /** The source roots that were added to a project only for other plugins to see. */
    public static Set<Path> announcedRootsOf(MavenProject project) {
        return pathsOf(project, "announcedRoots");
    }

    /** They are kept with the project, in the JDK's own types, because Maven loads the plugin more than once in a run. */
    @SuppressWarnings("unchecked") // Only this method sets the value.
    private static Set<Path> pathsOf(MavenProject project, String name) {
        synchronized (project) {
            String key = PLUGIN + ":" + name;
            if (project.getContextValue(key) == null) {
                project.setContextValue(key, ConcurrentHashMap.<Path>newKeySet());
            }
            return (Set<Path>) project.getContextValue(key);
        }
    }
}

package dev.fpcmaven.maven;

import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.ModuleFolders;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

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
        Path output = root.resolve(project.getBuild().getDirectory()).normalize();
        Plugin plugin = project.getPlugin(PLUGIN);
        boolean fetched = plugin != null
                && plugin.getConfiguration() instanceof Xpp3Dom configuration
                && configuration.getChild("upstream") != null;
        return new ModuleFolders(fetched ? output.resolve(ModuleFolders.UPSTREAM) : root, output, root);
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
}

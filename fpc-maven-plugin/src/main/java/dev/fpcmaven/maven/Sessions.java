package dev.fpcmaven.maven;

import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.ModuleProgress;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.InvalidPluginDescriptorException;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.MojoNotFoundException;
import org.apache.maven.plugin.PluginConfigurationException;
import org.apache.maven.plugin.PluginDescriptorParsingException;
import org.apache.maven.plugin.PluginManagerException;
import org.apache.maven.plugin.PluginNotFoundException;
import org.apache.maven.plugin.PluginResolutionException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.SessionData;

/** Gives each Maven run one {@link BuildSession}. */
public final class Sessions {
    private Sessions() {}

    public static BuildSession of(MavenSession session) {
        // Keyed by the class, so that two versions of the plugin do not meet.
        SessionData data = session.getRepositorySession().getData();
        if (data.get(BuildSession.class) == null) {
            data.set(BuildSession.class, null, new BuildSession(new Installations()));
        }
        return (BuildSession) data.get(BuildSession.class);
    }

    public static ModuleProgress progressOf(MavenSession session, MavenProject project) {
        return of(session).progressOf(Projects.coordinatesOf(project));
    }

    /** Maven loads the plugin again for a goal that is named on the command line, and for a module that gives it dependencies. The copies could share no object, so each hands its goals to the run's first.
     *
     * @return whether the goal has been run there */
    public static boolean handedOver(MavenSession session, MojoExecution execution, BuildPluginManager plugins)
            throws MojoExecutionException, MojoFailureException {
        Optional<MavenProject> first =
                firstWith(session, execution.getVersion()).filter(project -> !hasThisCopy(project));
        // One that has been handed over is of a class of its own, and goes no further.
        if (first.isEmpty() || execution.getClass() != MojoExecution.class) {
            return false;
        }
        try {
            MojoDescriptor goal = plugins.getMojoDescriptor(
                    first.get().getPlugin(Projects.PLUGIN),
                    execution.getGoal(),
                    first.get().getRemotePluginRepositories(),
                    session.getRepositorySession());
            MavenSession there = session.clone();
            there.setCurrentProject(first.get());
            // This ties the goal to that project's copy.
            plugins.getPluginRealm(there, goal.getPluginDescriptor());
            MojoExecution same = new MojoExecution(goal, execution.getExecutionId(), execution.getSource()) {};
            same.setConfiguration(execution.getConfiguration());
            plugins.executeMojo(session, same);
            return true;
        } catch (PluginNotFoundException
                | PluginResolutionException
                | PluginDescriptorParsingException
                | MojoNotFoundException
                | InvalidPluginDescriptorException
                | PluginConfigurationException
                | PluginManagerException e) {
            throw new MojoExecutionException(e.getMessage(), e);
        }
    }

    /** Whether a project's goals end up in this copy of the plugin. */
    public static boolean runsHere(MavenSession session, MavenProject project) {
        return Optional.ofNullable(project.getPlugin(Projects.PLUGIN))
                .flatMap(plugin -> firstWith(session, plugin.getVersion()))
                .map(Sessions::hasThisCopy)
                .orElse(true);
    }

    private static Optional<MavenProject> firstWith(MavenSession session, String version) {
        return session.getProjects().stream()
                .filter(project -> {
                    Plugin plugin = project.getPlugin(Projects.PLUGIN);
                    return plugin != null && plugin.isExtensions() && version.equals(plugin.getVersion());
                })
                .findFirst();
    }

    private static boolean hasThisCopy(MavenProject project) {
        return project.getClassRealm() == null
                || project.getClassRealm().getImportRealms().stream()
                        .anyMatch(realm -> realm.equals(Sessions.class.getClassLoader()));
    }
}

package dev.fpcmaven.maven;

import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.module.build.ModuleProgress;
import java.util.Optional;
import java.util.stream.Stream;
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
        return of(session).of(Projects.coordinatesOf(project));
    }

    /**
     * Maven loads the plugin once as an extension, for the phases, and again for a goal that is named on the command line. The two
     * copies could share no object, so the second hands its goal to the first.
     *
     * @return whether the goal has been run there
     */
    public static boolean handedOver(MavenSession session, MojoExecution execution, BuildPluginManager plugins)
            throws MojoExecutionException, MojoFailureException {
        Optional<MavenProject> declaring = Stream.concat(
                        Stream.of(session.getCurrentProject()), session.getProjects().stream())
                .filter(project -> project.getPlugin(Projects.PLUGIN) != null)
                .findFirst();
        Plugin extension =
                declaring.map(project -> project.getPlugin(Projects.PLUGIN)).orElse(null);
        if (execution.getPlugin().isExtensions()
                || extension == null
                || !extension.isExtensions()
                || !execution.getVersion().equals(extension.getVersion())) {
            return false;
        }
        try {
            MojoExecution same = new MojoExecution(
                    plugins.getMojoDescriptor(
                            extension,
                            execution.getGoal(),
                            declaring.orElseThrow().getRemotePluginRepositories(),
                            session.getRepositorySession()),
                    execution.getExecutionId(),
                    execution.getSource());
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
}

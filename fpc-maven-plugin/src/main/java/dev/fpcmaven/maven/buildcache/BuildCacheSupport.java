package dev.fpcmaven.maven.buildcache;

import dev.fpcmaven.io.Text;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.reactor.GoalExecutor;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;

/**
 * Makes Apache's Maven Build Cache Extension safe for Pascal modules.
 *
 * <p>Its key is a module's POM and Java folders: nothing of Pascal sources, {@code -D} options or the compiler. So before
 * the build each module gains an execution whose id is a digest of those, and that reaches the key with the POM. The
 * extension restores only artifacts, so that execution, which always runs, unpacks the restored programs. Wherever the
 * digest could not reach the key, the extension is turned off for the module.
 */
public final class BuildCacheSupport {
    static final String ENABLED = "maven.build.cache.enabled";
    private static final String ALWAYS_RUN = "maven.build.cache.alwaysRunPlugins";
    static final String RESTORE_GOAL = "build-cache-restore";

    private BuildCacheSupport() {}

    static void prepare(MavenSession session, GoalExecutor goals) {
        for (MavenProject project : session.getProjects()) {
            Plugin plugin = project.getPlugin(Projects.PLUGIN);
            if (plugin == null
                    || Packaging.of(project.getPackaging()).isEmpty()
                    || "false".equals(project.getProperties().get(ENABLED))) {
                continue;
            }
            project.getProperties().setProperty(ENABLED, "false");
            try {
                // Before the package phase there is no artifact to restore.
                if (!readsPomsAgain(session)
                        && goals.plan(project, session.getGoals()).stream()
                                .anyMatch(execution -> GoalExecutor.is(execution, "package"))) {
                    goals.run(
                            project, goals.plan(project, List.of(plugin.getId() + ":build-cache-key@default-compile")));
                }
            } catch (BuildException e) {
                // The build itself will run into this, and is the one to say it.
            }
        }
        Properties options = session.getUserProperties();
        String others =
                options.getProperty(ALWAYS_RUN, session.getSystemProperties().getProperty(ALWAYS_RUN, ""));
        options.setProperty(
                ALWAYS_RUN,
                (others.isEmpty() ? "" : others + ",") + "fpc-maven-plugin:generate,fpc-maven-plugin:" + RESTORE_GOAL);
    }

    /** With {@code <discovery>}, the extension takes its key from the POMs as they are on disk. */
    private static boolean readsPomsAgain(MavenSession session) {
        Path root = session.getRequest().getMultiModuleProjectDirectory().toPath();
        String configured = session.getUserProperties().getProperty("maven.build.cache.configPath");
        Path file = configured != null ? Path.of(configured) : root.resolve(".mvn/maven-build-cache-config.xml");
        try {
            return Files.exists(file) && Text.decode(Files.readAllBytes(file)).contains("<discovery");
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }
}

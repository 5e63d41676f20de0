package dev.fpcmaven.maven.buildcache;

import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.model.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;

/** One project as the Maven Build Cache Extension sees it. */
public record CachedProject(MavenSession session, MavenProject project) {
    /** Options that differ between machines and do not decide what is built. */
    private static final Pattern INCIDENTAL = Pattern.compile(
            "(maven\\.(?!test\\.)|aether\\.|style\\.|session\\.|user\\.|fpc\\.cache|org\\.slf4j).*|fpc\\.(threads|executable)");

    /** Adds a digest of the module's inputs and its properties to its POM, and lets the extension cache it. */
    public void enable(Digest inputs) {
        Digest.Builder key = Digest.builder().add(inputs);
        for (Properties properties : List.of(project.getProperties(), session.getUserProperties())) {
            properties.stringPropertyNames().stream()
                    .filter(INCIDENTAL.asMatchPredicate().negate())
                    .sorted()
                    .forEach(name -> key.add(name).add(properties.getProperty(name)));
        }
        PluginExecution execution = new PluginExecution();
        execution.setId("inputs-" + key.build());
        execution.setPhase("package");
        execution.addGoal(BuildCacheSupport.RESTORE_GOAL);
        project.getPlugin(Projects.PLUGIN).addExecution(execution);
        project.getProperties().remove(BuildCacheSupport.ENABLED);
    }

    /** The zip of programs that the extension has restored for a target. */
    public Optional<Path> restoredZip(Target target) {
        return Projects.attachedZip(project, target.toString());
    }
}

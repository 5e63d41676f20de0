package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.StockPlugin;
import dev.fpcmaven.model.StockVersions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;

/**
 * Refuses a run in which {@code installAtEnd} or {@code deployAtEnd} would publish nothing and succeed. Versions 2 and 3 of
 * those plugins each wait for all modules, and do not see each other's. Maven 3.8 gives a parent POM version 2.
 */
public final class DeferredPublishing extends AbstractMavenLifecycleParticipant {
    private static final Pattern OLDER = Pattern.compile("2\\..*|3\\.0\\.0-M.*");

    @Override
    public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
        List<String> tasks = Projects.tasksOf(session);
        for (String name : tasks.contains("deploy")
                ? List.of("install", "deploy")
                : tasks.contains("install") ? List.of("install") : List.<String>of()) {
            List<StockPlugin> plugins = session.getProjects().stream()
                    .map(project -> new StockPlugin(session, project, name))
                    .filter(plugin -> plugin.plugin().isPresent())
                    .toList();
            Map<String, List<String>> byVersion = plugins.stream()
                    .collect(Collectors.groupingBy(
                            plugin ->
                                    String.valueOf(plugin.plugin().orElseThrow().getVersion()),
                            TreeMap::new,
                            Collectors.mapping(plugin -> plugin.project().getArtifactId(), Collectors.toList())));
            if (byVersion.size() > 1
                    && byVersion.keySet().stream().anyMatch(OLDER.asMatchPredicate())
                    && plugins.stream()
                            .anyMatch(plugin -> plugin.value(name + "AtEnd", name + "AtEnd")
                                    .filter(Boolean::parseBoolean)
                                    .isPresent())) {
                throw new MavenExecutionException(
                        name + "AtEnd would lose modules, because they use different versions of maven-" + name
                                + "-plugin: " + byVersion
                                + ". Give them one in the parent POM:\n<build><pluginManagement><plugins><plugin><artifactId>maven-"
                                + name + "-plugin</artifactId><version>" + StockVersions.INSTALL_AND_DEPLOY
                                + "</version></plugin></plugins></pluginManagement></build>",
                        session.getTopLevelProject().getFile());
            }
        }
    }
}

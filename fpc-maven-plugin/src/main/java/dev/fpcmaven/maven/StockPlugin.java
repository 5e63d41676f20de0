package dev.fpcmaven.maven;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What a POM tells one of Maven's own plugins, where ours must do likewise. */
public record StockPlugin(MavenSession session, MavenProject project, String name) {
    public Optional<Plugin> plugin() {
        String key = "org.apache.maven.plugins:maven-" + name + "-plugin";
        return Optional.ofNullable(project.getPlugin(key))
                .or(() -> Optional.ofNullable(project.getPluginManagement())
                        .map(managed -> managed.getPluginsAsMap().get(key)));
    }

    /** Whether the lifecycle's own execution of it has been taken out of every phase. */
    public boolean isUnbound() {
        return execution()
                .filter(execution -> "none".equals(execution.getPhase()) || "".equals(execution.getPhase()))
                .isPresent();
    }

    /** A parameter's value in the configuration, or else that of its property. */
    public Optional<String> value(String parameter, String property) {
        return value(parameter)
                .or(() -> Stream.of(session.getUserProperties(), session.getSystemProperties(), project.getProperties())
                        .map(properties -> properties.getProperty(property))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .filter(text -> !text.isBlank())
                        .map(String::strip));
    }

    public Optional<String> value(String parameter) {
        return element(parameter)
                .map(Xpp3Dom::getValue)
                .map(String::strip)
                .filter(text -> !text.isEmpty() && !text.matches("\\$\\{[^}]*}"));
    }

    public List<String> values(String parameter) {
        return element(parameter).stream()
                .flatMap(list -> Stream.of(list.getChildren()))
                .map(child -> Objects.requireNonNullElse(child.getValue(), "${*}"))
                .toList();
    }

    private Optional<PluginExecution> execution() {
        return plugin().map(plugin -> plugin.getExecutionsAsMap().get("default-" + name));
    }

    private Optional<Xpp3Dom> element(String parameter) {
        return Stream.of(execution().map(PluginExecution::getConfiguration), plugin().map(Plugin::getConfiguration))
                .flatMap(Optional::stream)
                .flatMap(configuration ->
                        Stream.ofNullable(configuration instanceof Xpp3Dom parent ? parent.getChild(parameter) : null))
                .findFirst();
    }
}

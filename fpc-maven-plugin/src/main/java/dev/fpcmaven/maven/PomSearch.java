package dev.fpcmaven.maven;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Looks up a parameter of the plugin while no goal is running, and so none has had it filled in. */
public record PomSearch(MavenSession session, MavenProject project) {
    /** What the configuration of the plugin or of {@code default-compile} gives it, or else its {@code fpc.} property. */
    public List<String> values(String parameter) {
        Plugin plugin = project.getPlugin(Projects.PLUGIN);
        PluginExecution compile =
                plugin == null ? null : plugin.getExecutionsAsMap().get("default-compile");
        Object configuration = compile != null && compile.getConfiguration() != null
                ? compile.getConfiguration()
                : plugin == null ? null : plugin.getConfiguration();
        Xpp3Dom element = configuration instanceof Xpp3Dom parent ? parent.getChild(parameter) : null;
        Stream<String> texts = element == null
                ? Stream.of(session.getUserProperties(), session.getSystemProperties(), project.getProperties())
                        .map(properties -> properties.getProperty("fpc." + parameter))
                        .filter(Objects::nonNull)
                        .limit(1)
                : Stream.concat(Stream.of(element), Stream.of(element.getChildren()))
                        .map(Xpp3Dom::getValue)
                        .filter(Objects::nonNull);
        return texts.flatMap(text -> Stream.of(text.split(",", -1)))
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    public boolean isOn(String parameter) {
        return values(parameter).contains("true");
    }
}

package dev.fpcmaven.maven.project;

import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.StockPlugin;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.io.StringWriter;
import java.text.SimpleDateFormat;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.apache.maven.shared.filtering.DefaultMavenReaderFilter;
import org.apache.maven.shared.filtering.FilterWrapper;
import org.apache.maven.shared.filtering.MavenFilteringException;
import org.apache.maven.shared.filtering.MavenReaderFilterRequest;

/**
 * Maven's own filtering: the POM, its properties and filter files, the command line and the environment. Resources also follow
 * what the POM tells maven-resources-plugin.
 */
final class Filtering {
    private static final char GARBLED = '\uFFFD';
    private final DefaultMavenReaderFilter filter = new DefaultMavenReaderFilter();
    private final List<FilterWrapper> forTemplates;
    private final List<FilterWrapper> forResources;
    private final InputRecord inputs;

    Filtering(MavenSession session, MavenProject project, InputRecord inputs) {
        this.inputs = inputs;
        StockPlugin stock = new StockPlugin(session, project, "resources");
        Stream.concat(project.getBuild().getFilters().stream(), stock.values("filters").stream())
                .forEach(file -> inputs.file(Projects.foldersOf(project).resolve(file)));

        MavenReaderFilterRequest templates = request(session, project);
        templates.setEscapeWindowsPaths(false);
        MavenReaderFilterRequest resources = request(session, project);
        resources.setEscapeWindowsPaths(
                stock.value("escapeWindowsPaths").map(Boolean::parseBoolean).orElse(true));
        resources.setSupportMultiLineFiltering(stock.value("supportMultiLineFiltering")
                .map(Boolean::parseBoolean)
                .orElse(true));
        resources.setDelimiters(
                new LinkedHashSet<>(stock.values("delimiters")),
                stock.value("useDefaultDelimiters").map(Boolean::parseBoolean).orElse(true));
        resources.setFilters(new ArrayList<>(stock.values("filters")));
        stock.value("escapeString").ifPresent(resources::setEscapeString);
        try {
            forTemplates = filter.getDefaultFilterWrappers(templates);
            forResources = filter.getDefaultFilterWrappers(resources);
        } catch (MavenFilteringException e) {
            throw new BuildException("A file of <filters> cannot be read: " + e.getMessage(), e);
        }
    }

    String applyToResource(String text) {
        return apply(text, forResources);
    }

    Optional<String> valueOf(String name) {
        String placeholder = "${" + name + "}";
        return Optional.of(apply(placeholder, forTemplates)).filter(value -> !value.equals(placeholder));
    }

    private String apply(String text, List<FilterWrapper> wrappers) {
        StringWriter out = new StringWriter();
        try (java.io.Reader in = filter.filter(new java.io.StringReader(text), true, wrappers)) {
            in.transferTo(out);
        } catch (IOException | IllegalArgumentException e) {
            throw new BuildException("A property cannot be filled in: " + e.getMessage(), e);
        }
        if (text.indexOf(GARBLED) < 0) {
            out.toString().lines().forEach(line -> NativeText.requireIntact(line, "The filtered text"));
        }
        inputs.filtered(text, out.toString());
        return out.toString();
    }

    /** With the two properties that only the POM and the resources plugin have by themselves. */
    private static MavenReaderFilterRequest request(MavenSession session, MavenProject project) {
        Properties builtIn = new Properties();
        builtIn.setProperty(
                "project.baseUri",
                project.getBasedir().getAbsoluteFile().toURI().toString());
        String format = project.getProperties().getProperty("maven.build.timestamp.format", "yyyy-MM-dd'T'HH:mm:ss'Z'");
        try {
            SimpleDateFormat utc = new SimpleDateFormat(format, Locale.ROOT);
            utc.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
            builtIn.setProperty("maven.build.timestamp", utc.format(session.getStartTime()));
        } catch (IllegalArgumentException e) {
            throw new BuildException("maven.build.timestamp.format is '" + format + "': " + e.getMessage() + ".", e);
        }
        builtIn.keySet().removeAll(session.getUserProperties().keySet());
        MavenReaderFilterRequest request = new MavenReaderFilterRequest();
        request.setMavenProject(project);
        request.setMavenSession(session);
        request.setInjectProjectBuildFilters(true);
        request.setAdditionalProperties(builtIn);
        return request;
    }
}

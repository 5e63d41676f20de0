package dev.fpcmaven.maven.project;

import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.apache.maven.shared.filtering.DefaultMavenReaderFilter;
import org.apache.maven.shared.filtering.FilterWrapper;
import org.apache.maven.shared.filtering.MavenFilteringException;
import org.apache.maven.shared.filtering.MavenReaderFilterRequest;

/** Maven's own filtering: the POM, its properties and filter files, the command line and the environment. */
final class Filtering {
    private final DefaultMavenReaderFilter filter = new DefaultMavenReaderFilter();
    private final List<FilterWrapper> wrappers;

    Filtering(MavenSession session, MavenProject project) {
        MavenReaderFilterRequest request = new MavenReaderFilterRequest();
        request.setMavenProject(project);
        request.setMavenSession(session);
        request.setInjectProjectBuildFilters(true);
        request.setEscapeWindowsPaths(false);

        try {
            wrappers = filter.getDefaultFilterWrappers(request);
        } catch (MavenFilteringException e) {
            throw new BuildException("A file of <filters> cannot be read: " + e.getMessage(), e);
        }
    }

    String apply(String text) {
        StringWriter out = new StringWriter();
        try (java.io.Reader in = filter.filter(new java.io.StringReader(text), true, wrappers)) {
            in.transferTo(out);
        } catch (IOException | IllegalArgumentException e) {
            throw new BuildException("A property cannot be filled in: " + e.getMessage(), e);
        }
        return out.toString();
    }

    Optional<String> valueOf(String name) {
        String placeholder = "${" + name + "}";
        return Optional.of(apply(placeholder)).filter(value -> !value.equals(placeholder));
    }
}

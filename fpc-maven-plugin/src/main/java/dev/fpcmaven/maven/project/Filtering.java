package dev.fpcmaven.maven.project;

import dev.fpcmaven.io.InputRecord;
import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.maven.Projects;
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
    private static final char GARBLED = '\uFFFD';

    private final DefaultMavenReaderFilter filter = new DefaultMavenReaderFilter();
    private final List<FilterWrapper> wrappers;
    private final InputRecord inputs;

    Filtering(MavenSession session, MavenProject project, InputRecord inputs) {
        this.inputs = inputs;
        project.getBuild()
                .getFilters()
                .forEach(file -> inputs.file(Projects.foldersOf(project).resolve(file)));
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
        if (text.indexOf(GARBLED) < 0) {
            out.toString().lines().forEach(line -> NativeText.requireIntact(line, "The filtered text"));
        }
        inputs.filtered(text, out.toString());
        return out.toString();
    }

    Optional<String> valueOf(String name) {
        String placeholder = "${" + name + "}";
        return Optional.of(apply(placeholder)).filter(value -> !value.equals(placeholder));
    }
}

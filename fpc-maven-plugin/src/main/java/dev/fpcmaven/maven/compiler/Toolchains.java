package dev.fpcmaven.maven.compiler;

import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.model.BuildException;
import java.util.List;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.toolchain.ToolchainManager;
import org.apache.maven.toolchain.model.ToolchainModel;
import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * The compilers that {@code toolchains.xml} declares. They are read from the request, because Maven 4 keeps the older
 * toolchain API only in a compatibility layer that it means to drop.
 */
public final class Toolchains {
    static final String TYPE = Projects.TOOLCHAIN;

    private Toolchains() {}

    /** The one that the toolchains plugin has selected, or else all of them, or else the one on the PATH. */
    static List<String> compilers(MavenSession session, PlexusContainer container) {
        if (!Projects.declaresToolchains(session)) {
            return List.of("fpc");
        }
        List<String> declared = selected(session, container)
                .map(List::of)
                .orElseGet(() -> session.getRequest().getToolchains().getOrDefault(TYPE, List.of()).stream()
                        .flatMap(model -> executableOf(model).stream())
                        .toList());
        if (declared.isEmpty()) {
            throw new BuildException(
                    "No toolchain of type fpc in toolchains.xml is usable. Each needs <configuration><executable>/path/to/fpc</executable></configuration>.");
        }
        return declared;
    }

    static Optional<String> executableOf(ToolchainModel model) {
        return Optional.ofNullable(
                        model.getConfiguration() instanceof Xpp3Dom configuration
                                ? configuration.getChild("executable")
                                : null)
                .map(Xpp3Dom::getValue);
    }

    private static Optional<String> selected(MavenSession session, PlexusContainer container) {
        try {
            return OlderApi.selected(session, container);
        } catch (ComponentLookupException | NoClassDefFoundError e) {
            // Without that API, the toolchains plugin cannot have selected one of ours either.
            return Optional.empty();
        }
    }

    /** A class of its own, so that only calling it needs the API. */
    private static final class OlderApi {
        static Optional<String> selected(MavenSession session, PlexusContainer container)
                throws ComponentLookupException {
            return Optional.ofNullable(
                            container.lookup(ToolchainManager.class).getToolchainFromBuildContext(TYPE, session))
                    .map(toolchain -> toolchain.findTool(TYPE));
        }
    }
}

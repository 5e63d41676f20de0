package dev.fpcmaven.maven.compiler;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.maven.repository.MavenNetwork;
import dev.fpcmaven.module.build.BuildSession;
import dev.fpcmaven.upstream.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.codehaus.plexus.PlexusContainer;

/** What Maven knows of this machine, for a goal that has no project. */
public record MavenInstallation(
        MavenSession session, PlexusContainer container, Optional<String> executable, String pluginVersion) {
    public BuildSession buildSession() {
        return Sessions.of(session);
    }

    public FpcCompiler compiler(Path directory) throws IOException {
        return new CompilerChoice(Optional.empty(), executable, Optional.empty())
                .installed(session, container, directory);
    }

    public Network network() {
        return new MavenNetwork(session.getRepositorySession(), container);
    }
}

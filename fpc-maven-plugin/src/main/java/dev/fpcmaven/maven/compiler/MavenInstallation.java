package dev.fpcmaven.maven.compiler;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.module.build.BuildSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import org.apache.maven.artifact.versioning.ComparableVersion;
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

    /** The latest version of an artifact in the local repository. */
    public Optional<String> installedVersion(String group, String artifactId) {
        Path folder = session.getRepositorySession()
                .getLocalRepository()
                .getBasedir()
                .toPath()
                .resolve(group.replace('.', '/'))
                .resolve(artifactId);
        return FileTrees.readableNames(folder).stream()
                .filter(version ->
                        Files.isRegularFile(folder.resolve(version).resolve(artifactId + "-" + version + ".jar")))
                .max(Comparator.comparing(ComparableVersion::new));
    }
}

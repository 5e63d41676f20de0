package dev.fpcmaven.maven.project;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.maven.SharedState;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.maven.artifact.versioning.DefaultArtifactVersion;
import org.apache.maven.artifact.versioning.InvalidVersionSpecificationException;
import org.apache.maven.artifact.versioning.VersionRange;
import org.apache.maven.execution.MavenSession;
import org.codehaus.plexus.PlexusContainer;

/** Picks the compiler: {@code fpc.executable}, or else a toolchain, or else the one on the PATH. */
public record CompilerChoice(Optional<String> executable, Optional<String> requiredVersion) {
    public FpcCompiler choose(MavenSession session, PlexusContainer container, Path directory) throws IOException {
        Optional<VersionRange> range = requiredVersion.map(CompilerChoice::range);
        List<FpcCompiler> unfit = new ArrayList<>();
        for (String candidate : executable.map(List::of).orElseGet(() -> Toolchains.compilers(session, container))) {
            FpcCompiler compiler = SharedState.of(session).compiler(candidate, directory);
            if (range.isEmpty() || range.get().containsVersion(new DefaultArtifactVersion(compiler.version()))) {
                return compiler;
            }
            unfit.add(compiler);
        }
        throw new BuildException("This module needs Free Pascal " + range.orElseThrow() + ", but "
                + unfit.stream()
                        .map(compiler -> compiler.executable() + " is " + compiler.version())
                        .collect(Collectors.joining(" and "))
                + ". Install such a version, and name it with -Dfpc.executable or a toolchain of type fpc.");
    }

    /** A plain version is a minimum, as it is for the Enforcer plugin. */
    private static VersionRange range(String text) {
        try {
            return VersionRange.createFromVersionSpec(text.matches("\\d[\\w.]*") ? "[" + text + ",)" : text);
        } catch (InvalidVersionSpecificationException e) {
            throw new BuildException(
                    "<requiredVersion> is '" + text + "'. Write a minimum such as 3.2.2, or a range such as [3.2,3.3).",
                    e);
        }
    }
}

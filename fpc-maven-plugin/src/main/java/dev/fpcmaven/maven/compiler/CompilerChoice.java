package dev.fpcmaven.maven.compiler;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.KnownCompilers;
import dev.fpcmaven.maven.MavenServices;
import dev.fpcmaven.maven.Projects;
import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.maven.repository.CompilerDownload;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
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
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;

/** Picks the compiler: {@code fpc.compiler} or {@code fpc.executable}, or else a toolchain, or else the one on the PATH. */
public record CompilerChoice(
        Optional<Coordinates> pinned, Optional<String> executable, Optional<String> requiredVersion) {
    public CompilerChoice {
        if (pinned.isPresent() && executable.isPresent()) {
            throw new BuildException("Two compilers are named: " + pinned.get() + " by fpc.compiler, and "
                    + executable.get() + " by fpc.executable. Leave one out, or empty it as in -Dfpc.compiler=");
        }
    }

    public FpcCompiler choose(MavenServices maven, MavenProject project) throws IOException {
        if (pinned.isEmpty()) {
            return installed(
                    maven.session(),
                    maven.container(),
                    Projects.foldersOf(project).home());
        }
        Coordinates coordinates = pinned.get();
        FpcCompiler compiler = Sessions.of(maven.session())
                .compiler(
                        coordinates,
                        () -> new CompilerDownload(maven.session(), project, maven.repositories())
                                .fetch(coordinates)
                                .compiler(maven.toolchains()));
        if (!fits(compiler)) {
            throw new BuildException("This module needs Free Pascal " + range(requiredVersion.orElseThrow())
                    + ", but the compiler " + coordinates + " is " + compiler.version() + ".");
        }
        return compiler;
    }

    FpcCompiler installed(MavenSession session, PlexusContainer container, Path directory) throws IOException {
        Optional<VersionRange> range = requiredVersion.map(CompilerChoice::range);
        List<FpcCompiler> unfit = new ArrayList<>();
        for (String candidate : executable.map(List::of).orElseGet(() -> Toolchains.compilers(session, container))) {
            FpcCompiler compiler = Sessions.of(session).compiler(candidate, directory);
            if (fits(compiler) && !KnownCompilers.isTooOld(compiler.version())) {
                return compiler;
            }
            unfit.add(compiler);
        }
        unfit.stream().filter(this::fits).forEach(KnownCompilers::refuseIfTooOld);
        throw new BuildException("This module needs Free Pascal " + range.orElseThrow() + ", but "
                + unfit.stream()
                        .map(compiler -> compiler.executable() + " is " + compiler.version())
                        .collect(Collectors.joining(" and "))
                + ". Install such a version, and name it with -Dfpc.executable or a toolchain of type fpc.");
    }

    private boolean fits(FpcCompiler compiler) {
        return requiredVersion.isEmpty()
                || range(requiredVersion.get()).containsVersion(new DefaultArtifactVersion(compiler.version()));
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

package dev.fpcmaven.maven.project;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.maven.SharedState;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.maven.artifact.versioning.DefaultArtifactVersion;
import org.apache.maven.artifact.versioning.InvalidVersionSpecificationException;
import org.apache.maven.artifact.versioning.VersionRange;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;

/** Picks the compiler: {@code fpc.executable}, or else a toolchain, or else the one on the PATH. */
public record CompilerChoice(Optional<String> executable, Optional<String> requiredVersion) {
    public FpcCompiler choose(MavenSession session, ToolchainManager toolchains, Path directory) throws IOException {
        Optional<VersionRange> range = requiredVersion.map(CompilerChoice::range);
        List<FpcCompiler> unfit = new ArrayList<>();
        for (String candidate : executable.map(List::of).orElseGet(() -> candidates(session, toolchains))) {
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

    private static List<String> candidates(MavenSession session, ToolchainManager toolchains) {
        if (!session.getRequest().getToolchains().containsKey(FpcToolchainFactory.TYPE)) {
            return List.of("fpc");
        }
        Toolchain selected = toolchains.getToolchainFromBuildContext(FpcToolchainFactory.TYPE, session);
        List<Toolchain> declared = selected != null
                ? List.of(selected)
                : toolchains.getToolchains(session, FpcToolchainFactory.TYPE, Map.of());
        if (declared.isEmpty()) {
            throw new BuildException("No toolchain of type fpc in toolchains.xml is usable."
                    + " Each needs <configuration><executable>/path/to/fpc</executable></configuration>.");
        }
        return declared.stream()
                .map(toolchain -> toolchain.findTool(FpcToolchainFactory.TYPE))
                .toList();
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

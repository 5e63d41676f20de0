package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.PackageGoal;
import dev.fpcmaven.maven.project.MavenModule;
import org.apache.maven.archiver.MavenArchiveConfiguration;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes the module's jar and, for each target, the zip with its programs, shared libraries or prebuilt units. */
@Mojo(
        name = "package",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class PackageMojo extends ModuleMojo {
    /**
     * The jar's manifest and the like, as for Maven's jar plugin.
     *
     * <pre>{@code
     * <archive>
     *   <manifestEntries>
     *     <Built-For>Example Ltd</Built-For>
     *   </manifestEntries>
     * </archive>
     * }</pre>
     */
    @Parameter
    private MavenArchiveConfiguration archive;

    @Override
    Goal goal(MavenModule module) {
        return new PackageGoal(module.jars(archive));
    }
}

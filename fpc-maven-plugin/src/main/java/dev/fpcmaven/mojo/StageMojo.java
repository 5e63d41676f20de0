package dev.fpcmaven.mojo;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.PrefixChoice;
import dev.fpcmaven.goal.StageGoal;
import dev.fpcmaven.goal.Staging;
import dev.fpcmaven.maven.project.MavenModule;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.model.Resource;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Installs the programs, libraries and units under a prefix. It replaces and removes only what it put there itself. */
@Mojo(
        name = "stage",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class StageMojo extends ModuleMojo {
    /**
     * The folder to install into, as in -Dfpc.prefix=/usr/local. {target} in it stands for the target. The default is
     * target/stage/{target}.
     */
    @Parameter(property = "fpc.prefix")
    private String prefix;

    /**
     * More files to install. Each is written as a resource is, with a targetPath from the prefix.
     *
     * <pre>{@code
     * <extraFiles>
     *   <extraFile>
     *     <directory>doc</directory>
     *     <targetPath>share/doc/shop</targetPath>
     *   </extraFile>
     * </extraFiles>
     * }</pre>
     */
    @Parameter
    private List<Resource> extraFiles = List.of();

    @Override
    Goal goal(MavenModule module) {
        return new StageGoal(
                new Staging(module.extraFiles(extraFiles)),
                new PrefixChoice(given(prefix), Path.of(module.maven().session().getExecutionRootDirectory())));
    }
}

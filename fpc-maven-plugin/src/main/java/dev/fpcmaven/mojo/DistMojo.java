package dev.fpcmaven.mojo;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.goal.DistGoal;
import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.Staging;
import dev.fpcmaven.maven.project.MavenModule;
import dev.fpcmaven.module.output.Examples;
import java.util.List;
import org.apache.maven.model.Resource;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes and attaches archives for people who do not use Maven: what fpc:stage installs, the sources, the examples. */
@Mojo(
        name = "dist",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class DistMojo extends ModuleMojo {
    /** Which archives to write: any of bin, src and examples, as in -Dfpc.archives=bin,src. */
    @Parameter(property = "fpc.archives", defaultValue = "bin,src,examples")
    private List<String> archives;

    /** The formats of each: zip, tar.gz or both. */
    @Parameter(property = "fpc.formats", defaultValue = "zip,tar.gz")
    private List<String> formats;

    /**
     * More files for the bin archive. Each is written as a resource is, with a targetPath from the archive's folder.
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

    /** The folder with the examples. */
    @Parameter(defaultValue = Examples.DEFAULT_FOLDER)
    private String examplesDirectory;

    @Override
    Goal goal(MavenModule module) {
        return new DistGoal(
                given(archives),
                given(formats),
                new Staging(module.extraFiles(extraFiles)),
                module.folders().resolve(examplesDirectory));
    }
}

package dev.fpcmaven.mojo;

import dev.fpcmaven.goal.Goal;
import dev.fpcmaven.goal.InnoSetupGoal;
import dev.fpcmaven.goal.Staging;
import dev.fpcmaven.maven.project.MavenModule;
import java.util.List;
import org.apache.maven.model.Resource;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Stages each Windows target in target/stage, and lists its files for Inno Setup in target/innosetup/TARGET.iss. */
@Mojo(
        name = "innosetup",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class InnoSetupMojo extends ModuleMojo {
    /**
     * More files to install. Each is written as a resource is, with a targetPath from the application's folder.
     *
     * <pre>{@code
     * <extraFiles>
     *   <extraFile>
     *     <directory>doc</directory>
     *     <targetPath>doc</targetPath>
     *   </extraFile>
     * </extraFiles>
     * }</pre>
     */
    @Parameter
    private List<Resource> extraFiles = List.of();

    @Override
    Goal goal(MavenModule module) {
        return new InnoSetupGoal(new Staging(module.extraFiles(extraFiles)));
    }
}

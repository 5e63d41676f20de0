package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.Staging;
import java.io.IOException;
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
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class StageMojo extends ModuleMojo {
    /** Where to install; {target} in it stands for the target. The default is target/stage/{target}. */
    @Parameter(property = "fpc.prefix")
    private String prefix;

    /** More files to install. Each is written as a resource is, with a targetPath from the prefix. */
    @Parameter
    private List<Resource> extraFiles = List.of();

    @Override
    void execute(PascalModule module) throws IOException {
        for (Toolset toolset : module.toolsets()) {
            new Staging(module, extraFiles, splitsDebugSymbols()).stage(toolset, given(prefix));
        }
    }
}

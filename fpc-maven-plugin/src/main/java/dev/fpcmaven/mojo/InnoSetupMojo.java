package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.Staging;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.shipping.InnoSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.model.Resource;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Stages each Windows target in target/stage, and lists its files for Inno Setup in target/innosetup/TARGET.iss. */
@Mojo(
        name = "innosetup",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class InnoSetupMojo extends ModuleMojo {
    /** More files to install. Each is written as a resource is, with a targetPath from the application's folder. */
    @Parameter
    private List<Resource> extraFiles = List.of();

    @Override
    void execute(PascalModule module) throws IOException {
        List<Toolset> windows = module.toolsets().stream()
                .filter(toolset -> toolset.target().isWindows())
                .toList();
        if (windows.isEmpty()) {
            throw new BuildException("Inno Setup is for Windows, and no target is. Add -Dfpc.target=x86_64-win64.");
        }
        for (Toolset toolset : windows) {
            Set<String> staged = new Staging(module, extraFiles, splitsDebugSymbols()).stage(toolset, Optional.empty());
            Path script = module.buildDirectory().resolve("innosetup/" + toolset.target() + ".iss");
            FileTrees.writeIfChanged(script, InnoSetup.filesSection(staged));
            getLog().info("The [Files] section is in " + script);
        }
    }
}

package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.ProjectResources;
import dev.fpcmaven.maven.reactor.Reactor;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Compiles the module's units and links its programs or shared libraries, doing only what a change requires. */
@Mojo(
        name = "compile",
        defaultPhase = LifecyclePhase.COMPILE,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class CompileMojo extends ModuleMojo {
    @Override
    void execute(PascalModule module) throws IOException {
        for (Toolset toolset : module.toolsets()) {
            BuildResult result = module.compile(toolset);
            if (!result.binaries().isEmpty()) {
                ProjectResources.provide(module, result, module.layout(toolset));
                if (!toolset.isCross()) {
                    new Reactor(module).announce(module.layout(toolset).binaries());
                }
            }
            if (result.units().isEmpty()
                    && result.binaries().isEmpty()
                    && !module.options().dryRun()) {
                getLog().warn("No Pascal units for " + toolset.target() + " in "
                        + module.spec().settingsFor(toolset.target()).sourceDirectories());
            } else if (result.work().isEmpty() && !module.options().dryRun()) {
                getLog().info("Nothing to compile for " + toolset.target() + ": all is up to date");
            }
        }
    }

    @Override
    boolean supportsDryRun() {
        return true;
    }
}

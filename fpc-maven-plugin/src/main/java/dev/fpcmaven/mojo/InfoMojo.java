package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.goal.BuildReport;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.maven.reactor.Reactor;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Shows the compiler, its options and the folders for each target, and where each unit comes from. */
@Mojo(name = "info", requiresDependencyResolution = ResolutionScope.COMPILE, threadSafe = true)
public final class InfoMojo extends ModuleMojo {
    @Override
    void execute(PascalModule module) throws IOException {
        for (Toolset toolset : module.toolsets()) {
            BuildReport.of(
                            module.spec(),
                            module.packaging(),
                            toolset,
                            module.layout(toolset),
                            module.dependencies(toolset),
                            module.installations())
                    .forEach(getLog()::info);
        }
        new Reactor(module).serveDependents();
    }
}

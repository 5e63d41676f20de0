package dev.fpcmaven.mojo;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.dependency.SharedLibraries;
import dev.fpcmaven.engine.BuildRequest;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.lazarus.ide.LazarusProject;
import dev.fpcmaven.lazarus.ide.SignedFiles;
import dev.fpcmaven.maven.PascalModule;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.ModuleSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Writes a Lazarus project for each program, or a package for a library, with the module's settings and its resolved
 * dependencies. Run it again when those change.
 */
@Mojo(name = "lazarus", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class LazarusMojo extends ModuleMojo {
    /** Where the files go, and with them the IDE's output and its copies of the dependencies. */
    @Parameter(property = "fpc.lazarusOutput", defaultValue = "${project.build.directory}/lazarus")
    private String lazarusOutput;

    /** Replace files that have been changed since they were written. */
    @Parameter(property = "fpc.overwrite", defaultValue = "false")
    private boolean overwrite;

    @Override
    void execute(PascalModule module) throws IOException {
        Toolset toolset = module.toolsets().get(0).with(BuildMode.DEBUG);
        Path folder = module.folders().resolve(lazarusOutput);
        Dependencies dependencies = module.dependenciesApartIn(folder.resolve(".dependencies"), toolset);
        ModuleSpec spec = SharedLibraries.provide(
                module.spec(),
                toolset.target(),
                dependencies,
                new OutputLayout(folder, folder.resolve("bin"), folder.resolve(".dependencies")));
        BuildRequest request = new BuildRequest(
                "",
                spec.plus(dependencies.usage()),
                module.product(),
                toolset,
                dependencies,
                module.layout(toolset),
                module.options());
        LazarusProject project = new LazarusProject(
                module.coordinates(),
                folder,
                spec.settingsFor(toolset.target()),
                module.engine().sources(request, module.log()),
                dependencies,
                module.lazarus().widgetset());
        Map<Path, byte[]> files = project.files();
        SignedFiles.write(files, overwrite);
        files.keySet().forEach(file -> getLog().info("Open " + file + " in Lazarus"));
        module.offerToSiblings();
    }
}

package dev.fpcmaven.goal;

import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.dependency.SharedLibraries;
import dev.fpcmaven.engine.BuildRequest;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.lazarus.ide.LazarusProject;
import dev.fpcmaven.lazarus.ide.SignedFiles;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.TargetBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Writes the files with which Lazarus opens the module. */
public record LazarusGoal(Path folder, boolean overwrite) implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        PascalModule module = builder.module();
        TargetBuilder target = builder.targets().get(0).with(BuildMode.DEBUG);
        Path copies = folder.resolve(".dependencies");
        Dependencies dependencies = target.dependenciesApartIn(copies);
        ModuleSpec spec = SharedLibraries.provide(
                module.spec(), target.target(), dependencies, new OutputLayout(folder, folder.resolve("bin"), copies));
        BuildRequest request =
                target.request(spec.plus(dependencies.usage()), module.product(), dependencies, target.layout());
        Map<Path, byte[]> files = new LazarusProject(
                        module.coordinates(),
                        folder,
                        spec.settingsFor(target.target()),
                        builder.engine().sources(request, builder.log()),
                        dependencies,
                        target.spec().lazarus().widgetset())
                .files();
        SignedFiles.write(files, overwrite);
        files.keySet().forEach(file -> builder.log().info("Open " + file + " in Lazarus"));
    }
}

package dev.fpcmaven.goal;

import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.lazarus.ide.LazarusProject;
import dev.fpcmaven.lazarus.ide.SignedFiles;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Writes the files with which Lazarus opens the module. */
public record LazarusGoal(Path folder, boolean overwrite) implements Goal {
    @Override
    public void run(ModuleBuild build) throws IOException {
        PascalModule module = build.module();
        TargetBuild target = build.targets().get(0).with(BuildMode.DEBUG);
        Path copies = folder.resolve(".dependencies");
        Dependencies dependencies = target.dependenciesApartIn(copies);
        ModuleSpec spec = dependencies.linking(module.spec(), new OutputLayout(folder, folder.resolve("bin"), copies));
        ModuleScan scan = target.scan(spec, module.product(), dependencies);
        Map<Path, byte[]> files = new LazarusProject(
                        module.coordinates(),
                        folder,
                        spec.plus(dependencies.exports()).settingsFor(target.target()),
                        scan.all(),
                        dependencies,
                        target.spec().lazarus().widgetset())
                .files();
        SignedFiles.write(files, overwrite);
        files.keySet().forEach(file -> build.log().info("Open " + file + " in Lazarus"));
    }
}

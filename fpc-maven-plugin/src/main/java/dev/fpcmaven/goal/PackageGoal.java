package dev.fpcmaven.goal;

import dev.fpcmaven.artifact.ModuleArchives;
import dev.fpcmaven.artifact.UnitsIndex;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.model.Distribution;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.module.Deliverables;
import dev.fpcmaven.module.ModuleArtifacts;
import dev.fpcmaven.module.ModuleBuilder;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.TargetBuilder;
import java.io.IOException;

/** Writes the jar, and for each target the zip of programs, shared libraries or prebuilt units. */
public record PackageGoal(Distribution distribution) implements Goal {
    @Override
    public void run(ModuleBuilder builder) throws IOException {
        PascalModule module = builder.module();
        ModuleArchives archives = new ModuleArchives(module.packaging(), distribution, module.spec());
        ModuleArtifacts artifacts = builder.artifacts();
        for (TargetBuilder target : builder.targets()) {
            BuildResult built = target.compiled();
            Toolset toolset = target.toolset();
            if (module.packaging() != Packaging.LIBRARY) {
                Deliverables deliverables = Deliverables.of(target);
                artifacts.attach(target.target().toString(), "zip", deliverables.files());
                if (!deliverables.debugSymbols().isEmpty()) {
                    artifacts.attach(target.target() + "-debug", "zip", deliverables.debugSymbols());
                }
            } else if (distribution.hasUnits()) {
                artifacts.attach(
                        UnitsIndex.classifier(
                                target.target(), toolset.compiler().version()),
                        "zip",
                        archives.units(built, target.dependencies(), toolset.buildMode()));
            }
        }
        artifacts.setMain(archives.jar());
    }
}

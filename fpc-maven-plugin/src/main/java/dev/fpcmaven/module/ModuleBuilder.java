package dev.fpcmaven.module;

import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.model.BuildLog;
import java.util.List;

/** A module, with the means to build it. This is what a goal works on. */
public record ModuleBuilder(
        PascalModule module, Project project, BuildEngine engine, ReactorRegistry registry, BuildLog log) {
    public ModuleFolders folders() {
        return module.folders();
    }

    /** One for each target, in the POM's order. */
    public List<TargetBuilder> targets() {
        return module.targets().stream()
                .map(target -> new TargetBuilder(this, target))
                .toList();
    }

    public ModuleResources resources() {
        return new ModuleResources(project);
    }

    public ModuleArtifacts artifacts() {
        return new ModuleArtifacts(project, module.targets().get(0).options().timestamp(), log);
    }
}

package dev.fpcmaven.module;

import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.model.BuildLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
        return new ModuleArtifacts(
                project, record(), module.targets().get(0).options().timestamp(), log);
    }

    public GeneratedSources generatedSources() {
        return new GeneratedSources(project, record());
    }

    /** The sources to publish, which must be those that these builds compiled. */
    public PublishedSources publishedSources(Collection<BuildResult> results) throws IOException {
        Map<Path, Checksum> compiled = new HashMap<>();
        results.forEach(result -> compiled.putAll(result.inputs()));
        return PublishedSources.of(module.spec(), compiled, project.inputs());
    }

    ModuleRecord record() {
        return registry.of(module.coordinates());
    }
}

package dev.fpcmaven.module;

import dev.fpcmaven.artifact.BuiltFrom;
import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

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

    /** The module's tests as a library for other modules' tests. Closed source lends them none of its includes. */
    public ModuleSpec testLibrary() {
        UnaryOperator<Settings> borrowed = settings -> (module.distribution().hasSources()
                        ? settings.forCompanions()
                        : settings.forCompanions().withoutIncludeDirectories())
                .withLazarusPackages(settings.lazarusPackages());
        return module.spec()
                .map(borrowed)
                .plus(project.sharedTests())
                .plus(Settings.builder().compilerArgs(List.of("-Sa")).build());
    }

    /** What decides the platform archives, besides the sources. */
    public BuiltFrom builtFrom(PublishedSources sources) throws IOException {
        SortedMap<String, String> values = new TreeMap<>();
        SortedMap<String, Content> files = resources().unfiltered(values);
        sources.keptLibraries().forEach((name, content) -> files.put("/" + name, content));
        boolean onlySource = module.packaging() == Packaging.LIBRARY
                && !module.distribution().hasUnits();
        return BuiltFrom.of(
                files,
                values,
                onlySource ? "source" : module.distribution() + ", " + module.codeOptions(),
                targets().get(0).dependencies().artifacts());
    }

    ModuleRecord record() {
        return registry.of(module.coordinates());
    }
}

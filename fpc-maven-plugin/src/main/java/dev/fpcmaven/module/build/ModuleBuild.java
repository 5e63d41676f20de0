package dev.fpcmaven.module.build;

import dev.fpcmaven.artifact.BuiltFrom;
import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.dependency.library.BuiltModule;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.toolchain.cross.ToolchainContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** One module in one goal: its generated sources, its resources, its archives, and a {@link TargetBuild} for each target. */
public record ModuleBuild(PascalModule module, Project project, BuildSession session, ToolchainContext tools) {
    public ModuleFolders folders() {
        return module.folders();
    }

    public BuildLog log() {
        return tools.log();
    }

    /** In the POM's order. */
    public List<TargetBuild> targets() {
        return module.targets().stream()
                .map(target -> new TargetBuild(module, target, project.dependencies(), resources(), session, tools))
                .toList();
    }

    public ModuleResources resources() {
        return new ModuleResources(project);
    }

    public ModuleArtifacts artifacts() {
        return new ModuleArtifacts(
                project, progress(), module.targets().get(0).options().timestamp(), log());
    }

    /** Generates its sources anew. */
    public void generate() throws IOException {
        new GeneratedSources(project, progress())
                .generate(module.spec(), targets().get(0).toolset(), session.installations(), log());
    }

    /** Lets the modules that depend on it use it, if it has been compiled. */
    public void offer() throws IOException {
        if (progress().built().isPresent()) {
            progress()
                    .offerTests(() -> new BuiltModule(
                            Packaging.LIBRARY,
                            testLibrary(),
                            progress().generatedChecksums(),
                            Map.of(),
                            List.of(),
                            resources()::ofTests));
            project.dependents().offer();
        }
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

    private ModuleProgress progress() {
        return session.progressOf(module.coordinates());
    }
}

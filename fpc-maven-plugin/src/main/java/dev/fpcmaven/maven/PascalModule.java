package dev.fpcmaven.maven;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.BuiltModule;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.dependency.DependencyBuildContext;
import dev.fpcmaven.dependency.SharedLibraries;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.BuildOptions;
import dev.fpcmaven.engine.BuildRequest;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.Installations;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.engine.Product;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.maven.buildcache.BuildCacheSupport;
import dev.fpcmaven.maven.reactor.SharedState;
import dev.fpcmaven.maven.repository.ProjectDependencies;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/**
 * One module of a Maven run, with all that a goal needs in order to build it.
 *
 * @param toolsets one for each target, in the POM's order
 */
public record PascalModule(
        MavenSession session,
        MavenProject project,
        Packaging packaging,
        ModuleSpec spec,
        List<Toolset> toolsets,
        BuildOptions options,
        BuildEngine engine,
        Optional<UnitCache> cache,
        ProjectDependencies projectDependencies,
        LazarusChoice lazarus,
        BuildLog log) {

    public Coordinates coordinates() {
        return ProjectDependencies.coordinatesOf(project);
    }

    public ProjectFolders folders() {
        return ProjectFolders.of(project);
    }

    public Path buildDirectory() {
        return folders().buildDirectory();
    }

    /** The plugin's own files under {@code target}. */
    public Path work() {
        return buildDirectory().resolve("fpc");
    }

    public OutputLayout layout(Toolset toolset) {
        return OutputLayout.main(buildDirectory(), toolset.target());
    }

    public Product product() {
        return switch (packaging) {
            case LIBRARY -> Product.UNITS;
            case PROGRAM -> Product.PROGRAMS;
            case SHARED_LIBRARY -> Product.SHARED_LIBRARIES;
        };
    }

    public Installations installations() {
        return SharedState.of(session).installations();
    }

    /** Keeps other Maven processes out of the module. */
    public ExclusiveLock lock() throws IOException {
        return ExclusiveLock.acquire(
                work().resolve("lock"), () -> log.info("Waiting for another build of this module"));
    }

    /** Builds the dependencies of main code. */
    public Dependencies dependencies(Toolset toolset) throws IOException {
        return Dependencies.build(
                spec, projectDependencies.main(), List.of(), context(toolset), projectDependencies::locate);
    }

    /** Builds them for another tool, in a folder that has nothing in common with the cache or our own builds. */
    public Dependencies dependenciesApartIn(Path folder, Toolset toolset) throws IOException {
        return Dependencies.build(
                spec,
                projectDependencies.main(),
                projectDependencies.testOnly(),
                context(toolset).apartIn(folder),
                projectDependencies::locate);
    }

    /** Builds the dependencies of tests, which include those of main code. */
    public Dependencies testDependencies(Toolset toolset) throws IOException {
        return Dependencies.build(
                spec,
                projectDependencies.main(),
                projectDependencies.testOnly(),
                context(toolset),
                projectDependencies::locate);
    }

    /** Builds any sources against dependencies, whose shared libraries are put beside the binaries. */
    public BuildResult build(
            ModuleSpec sources,
            Product product,
            Toolset toolset,
            Dependencies dependencies,
            OutputLayout layout,
            BuildLog voice)
            throws IOException {
        // A dry run leaves the libraries beside the real binaries alone.
        OutputLayout place =
                options.dryRun() ? OutputLayout.inside(layout.work().resolve("dry-run-libraries")) : layout;
        ModuleSpec linked = product == Product.UNITS
                ? sources
                : SharedLibraries.provide(sources, toolset.target(), dependencies, place);
        return engine.build(
                new BuildRequest(
                        coordinates().toString(),
                        linked.plus(dependencies.usage()),
                        product,
                        toolset,
                        dependencies,
                        layout,
                        options),
                voice);
    }

    /** Builds the module's own sources, and makes them known to the modules that depend on it. */
    public BuildResult compile(Toolset toolset) throws IOException {

        SharedState.of(session).recipes().put(coordinates(), spec);
        BuildCacheSupport.restoredBinaries(layout(toolset)).sync(Map.of());
        BuildResult result = build(spec, product(), toolset, dependencies(toolset), layout(toolset), log);
        if (packaging != Packaging.LIBRARY && result.binaries().isEmpty() && !options.dryRun()) {
            String noun = packaging == Packaging.PROGRAM ? "program" : "library";
            throw new BuildException("There is no " + noun + " for " + toolset.target() + " in "
                    + spec.settingsFor(toolset.target()).sourceDirectories() + ". Add a source that starts with '"
                    + noun
                    + "', or, if the module has only units, use <packaging>fpc-library</packaging>.");
        }
        offerToSiblings().results().put(toolset, result);
        return result;
    }

    /** Lets the modules that depend on this one resolve it. What it has not compiled, they compile from its sources. */
    public BuiltModule offerToSiblings() throws IOException {
        // Without a file, Maven cannot resolve this module for them until it is packaged.
        if (project.getArtifact().getFile() == null) {
            project.getArtifact()
                    .setFile(Files.createDirectories(buildDirectory().resolve("units"))
                            .toFile());
        }
        return SharedState.of(session)
                .built()
                .compute(
                        coordinates(),
                        (key, before) -> before != null && before.spec().equals(spec)
                                ? before
                                : new BuiltModule(packaging, spec, lazarus, new ConcurrentHashMap<>()));
    }

    /** What this run has compiled, which it compiles now if it has not. */
    public BuildResult compiled(Toolset toolset) throws IOException {
        BuiltModule built = SharedState.of(session).built().get(coordinates());
        BuildResult result = built == null ? null : built.results().get(toolset);
        return result != null ? result : compile(toolset);
    }

    private DependencyBuildContext context(Toolset toolset) {
        String variant = Checksum.ofText(toolset.arguments().toString()).toString();
        Path folder = work().resolve("dependencies/" + toolset.target() + "-" + toolset.buildMode() + "-"
                + variant.substring(variant.length() - 4));
        return new DependencyBuildContext(engine, installations(), cache, toolset, lazarus, options, folder, log);
    }
}

package dev.fpcmaven.module;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.dependency.Dependency;
import dev.fpcmaven.dependency.DependencyBuildContext;
import dev.fpcmaven.dependency.SharedLibraries;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.BuildRequest;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.Origin;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.engine.Product;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.OwnedFiles;
import dev.fpcmaven.lazarus.LazarusPackages;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds a module for one target. What it compiles is remembered for the rest of the Maven run. */
public final class TargetBuilder {
    private final ModuleBuilder owner;
    private final PascalModule module;
    private final TargetSpec spec;

    TargetBuilder(ModuleBuilder owner, TargetSpec spec) {
        this.owner = owner;
        this.module = owner.module();
        this.spec = spec;
    }

    public ModuleBuilder owner() {
        return owner;
    }

    public TargetSpec spec() {
        return spec;
    }

    public Toolset toolset() {
        return spec.toolset();
    }

    public Target target() {
        return toolset().target();
    }

    public TargetBuilder with(BuildMode mode) {
        return new TargetBuilder(owner, spec.with(mode));
    }

    public OutputLayout layout() {
        return OutputLayout.main(module.folders().buildDirectory(), target());
    }

    /** Builds the dependencies of main code. */
    public Dependencies dependencies() throws IOException {
        return dependencies(context(), List.of());
    }

    /** Builds the dependencies of tests, which include those of main code. */
    public Dependencies testDependencies() throws IOException {
        return dependencies(context(), owner.project().dependencies().testOnly());
    }

    /** Builds them all for another tool, in a folder that has nothing in common with the cache or our own builds. */
    public Dependencies dependenciesApartIn(Path folder) throws IOException {
        return dependencies(
                context().apartIn(folder), owner.project().dependencies().testOnly());
    }

    /** What the engine is asked in order to build some sources of this module. */
    public BuildRequest request(ModuleSpec sources, Product product, Upstream upstream, OutputLayout layout) {
        return new BuildRequest(
                new Origin.Module(module.coordinates()), sources, product, toolset(), upstream, layout, spec.options());
    }

    /** Builds any sources against dependencies, whose shared libraries are put beside the binaries. */
    public BuildResult build(
            ModuleSpec sources, Product product, Dependencies dependencies, OutputLayout layout, BuildLog log)
            throws IOException {
        // A dry run leaves the libraries beside the real binaries alone.
        OutputLayout place =
                spec.options().dryRun() ? OutputLayout.inside(layout.work().resolve("dry-run-libraries")) : layout;
        ModuleSpec linked =
                product == Product.UNITS ? sources : SharedLibraries.provide(sources, target(), dependencies, place);
        return owner.engine().build(request(linked.plus(dependencies.usage()), product, dependencies, layout), log);
    }

    /** What this run has compiled, which it compiles now if it has not. */
    public BuildResult compiled() throws IOException {
        Optional<BuildResult> result = owner.registry()
                .built(module.coordinates())
                .map(built -> built.results().get(toolset()));
        return result.isPresent() ? result.get() : compile();
    }

    /** Builds the module's own sources, and makes them known to the modules that depend on it. */
    public BuildResult compile() throws IOException {
        owner.registry().begin(module);
        restoredBinaries().sync(Map.of());
        BuildResult result = build(module.spec(), module.product(), dependencies(), layout(), owner.log());
        if (module.packaging() != Packaging.LIBRARY
                && result.binaries().isEmpty()
                && !spec.options().dryRun()) {
            String noun = module.packaging() == Packaging.PROGRAM ? "program" : "library";
            throw new BuildException("There is no " + noun + " for " + target() + " in "
                    + module.spec().settingsFor(target()).sourceDirectories() + ". Add a source that starts with '"
                    + noun + "', or, if the module has only units, use <packaging>fpc-library</packaging>.");
        }
        owner.project().dependents().offer();
        owner.registry().record(module, spec, result);
        return result;
    }

    /** Replaces all output with binaries that were built elsewhere. */
    public void restore(Map<String, Content> binaries) throws IOException {
        BuildEngine.discard(layout());
        ModuleResources.beside(layout()).sync(Map.of());
        SharedLibraries.beside(layout()).sync(Map.of());
        restoredBinaries().sync(binaries);
    }

    private OwnedFiles restoredBinaries() {
        return new OwnedFiles(layout().binaries(), layout().work().resolve("restored.list"));
    }

    private Dependencies dependencies(DependencyBuildContext context, List<Dependency> further) throws IOException {
        ResolvedDependencies resolved = owner.project().dependencies();
        return Dependencies.build(
                module.spec(), resolved.main(), further, context, new LazarusPackages(context), resolved::locate);
    }

    private DependencyBuildContext context() {
        String options = Checksum.ofText(toolset().arguments().toString()).toString();
        Path folder = module.folders()
                .work()
                .resolve("dependencies/" + target() + "-" + toolset().buildMode() + "-"
                        + options.substring(options.length() - 4));
        return new DependencyBuildContext(
                owner.engine(), owner.engine().cache(), toolset(), spec.lazarus(), spec.options(), folder, owner.log());
    }
}

package dev.fpcmaven.module;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.dependency.Dependency;
import dev.fpcmaven.dependency.DependencyBuild;
import dev.fpcmaven.dependency.DependencyBuildContext;
import dev.fpcmaven.dependency.ProgramFolder;
import dev.fpcmaven.dependency.SharedLibraries;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.BuildOptions;
import dev.fpcmaven.engine.BuildRequest;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.Origin;
import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.engine.Product;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.FileChanged;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.HashedFile;
import dev.fpcmaven.io.OutputLedger;
import dev.fpcmaven.lazarus.LazarusPackages;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.DependencyDefine;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.resources.Translations;
import dev.fpcmaven.toolchain.GlibcNeed;
import dev.fpcmaven.toolchain.cross.Workshop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds a module for one target. What it compiles is remembered for the rest of the Maven run. */
public final class TargetBuilder {
    /** The producer of binaries that came from a remote cache. */
    static final String RESTORED = "restored";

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

    /** With all that it needs for the target. The first call may have to build that. */
    public Toolset toolset() {
        try {
            return owner.registry()
                    .toolsets()
                    .complete(
                            spec.toolset(),
                            spec.toolchain(),
                            module.spec(),
                            new Workshop(owner.project().toolchains(), owner.engine(), owner.log()));
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }

    public Target target() {
        return spec.toolset().target();
    }

    public TargetBuilder with(BuildMode mode) {
        return new TargetBuilder(owner, spec.with(mode));
    }

    public OutputLayout layout() {
        return module.layout(target());
    }

    /** The dependencies of main code. */
    public Dependencies dependencies() throws IOException {
        return forMain(owner.project().dependencies().main());
    }

    /** The dependencies of tests, which include those of main code. */
    public Dependencies testDependencies() throws IOException {
        return forTests(context());
    }

    /** Builds them all for another tool, in a folder that has nothing in common with the cache or our own builds. */
    public Dependencies dependenciesApartIn(Path folder) throws IOException {
        return forTests(context().apartIn(folder)).whole();
    }

    /** What the engine is asked in order to build some sources of this module. */
    public BuildRequest request(ModuleSpec sources, Product product, Upstream upstream, OutputLayout layout) {
        return request(sources, product, upstream, layout, spec.options());
    }

    /** Builds sources that go with the module, such as its tests, against dependencies. */
    public BuildResult build(
            ModuleSpec sources, Product product, Dependencies dependencies, OutputLayout layout, BuildLog log)
            throws IOException {
        BuildOptions options = module.companions()
                .failOnWarning()
                .map(spec.options()::failingOnWarning)
                .orElse(spec.options());
        return owner.engine()
                .build(
                        request(
                                linked(
                                        sources,
                                        product,
                                        product == Product.UNITS
                                                ? dependencies
                                                : dependencies.plusNative(nativeLibraries()),
                                        layout),
                                product,
                                dependencies,
                                layout,
                                options),
                        log);
    }

    /** What this run has compiled. It is compiled now if it has not been, or if another build has replaced it since. */
    public BuildResult compiled() throws IOException {
        Optional<ModuleRecord.Compilation> earlier = owner.record()
                .compilationIn(layout())
                .filter(done -> done.builder().buildsTheSameAs(this));
        return earlier.isPresent() ? earlier.get().builder().restored(earlier.get()) : compile();
    }

    /** Builds the module's own sources, and makes them known to the modules that depend on it. */
    public BuildResult compile() throws IOException {
        return compile(owner.project().dependencies().main());
    }

    /** The shared libraries that go with what is {@link #compiled}, by name. */
    Map<String, Content> shippedLibraries() throws IOException {
        Set<String> shipped = dependencies().shippedLibraries().keySet();
        return owner.record().compilationIn(layout()).orElseThrow().libraries().stream()
                .filter(file -> shipped.contains(FileTrees.name(file.path())))
                .collect(Collectors.toMap(file -> FileTrees.name(file.path()), file -> file.content(true)));
    }

    /** Puts the module's resources and those of its dependencies beside the binaries of a build, and removes those that are gone. */
    public SortedMap<String, Content> provideResources(BuildResult built) throws IOException {
        SortedMap<String, Content> files =
                Translations.over(owner.resources().main(), dependencies().resources());
        ProgramFolder.placeResources(files, built);
        return files;
    }

    /** The static and shared libraries among the module's own files. */
    public SortedMap<String, Path> nativeLibraries() throws IOException {
        return context().nativeLibrariesOf(module.spec());
    }

    /** An earlier result, which is built again if another build has used its folders. That must give the same code. */
    BuildResult restored(ModuleRecord.Compilation earlier) throws IOException {
        BuildResult before = earlier.result();
        if (earlier.isIntact()) {
            return before;
        }
        owner.log().info("Another build has replaced the output of " + module.coordinates() + ". Building it again");
        before.inputs().forEach((file, checksum) -> {
            if (!Checksum.ofFile(file).equals(checksum)) {
                throw new FileChanged(file);
            }
        });
        owner.record().forgetDependencies();
        return compile(earlier.dependencies());
    }

    private boolean buildsTheSameAs(TargetBuilder other) {
        return spec.toolset().equals(other.spec.toolset())
                && spec.toolchain().equals(other.spec.toolchain())
                && spec.lazarus().equals(other.spec.lazarus())
                && spec.options().timestamp().equals(other.spec.options().timestamp())
                && module.spec()
                        .settingsFor(target())
                        .equals(other.module.spec().settingsFor(target()));
    }

    private BuildResult compile(List<Dependency> resolved) throws IOException {
        owner.record().remove(layout());
        owner.project().currentOutput().remove(layout().binaries());
        restoredBinaries().sync(Map.of());
        Dependencies dependencies = forMain(resolved);
        warnOfUnknownArtifacts(dependencies);
        ModuleSpec sources = linked(module.spec(), module.product(), dependencies, layout());
        BuildResult result =
                owner.engine().build(request(sources, module.product(), dependencies, layout()), owner.log());
        if (module.packaging() != Packaging.LIBRARY
                && result.binaries().isEmpty()
                && !spec.options().dryRun()) {
            String noun = module.packaging() == Packaging.PROGRAM ? "program" : "library";
            throw new BuildException("There is no " + noun + " for " + target() + " in "
                    + module.spec().settingsFor(target()).sourceDirectories() + ". Add a source that starts with '"
                    + noun + "', or, if the module has only units, use <packaging>fpc-library</packaging>.");
        }
        if (module.variant().isEmpty()) {
            owner.project().dependents().offer();
        }
        List<HashedFile> libraries = new ArrayList<>();
        if (!result.binaries().isEmpty()) {
            dependencies
                    .sharedLibraries()
                    .forEach((name, content) ->
                            libraries.add(HashedFile.of(layout().binaries().resolve(name), content.checksum())));
        }
        if (spec.toolchain().maxGlibc().isPresent()) {
            GlibcNeed.requireAtMost(
                    spec.toolchain().maxGlibc().get(),
                    Stream.concat(
                                    result.binaries().values().stream(),
                                    libraries.stream().map(HashedFile::path))
                            .toList());
        }
        owner.record().add(new ModuleRecord.Compilation(this, resolved, result, libraries));
        owner.project().currentOutput().add(layout().binaries());
        return result;
    }

    private void warnOfUnknownArtifacts(Dependencies dependencies) {
        for (DependencyDefine define : module.spec().settingsFor(target()).dependencyDefines()) {
            if (define.artifact().isPresent()
                    && Stream.concat(
                                    dependencies.artifacts().stream(),
                                    owner.project().dependencies().declared().stream())
                            .noneMatch(define::names)) {
                owner.log().warn("<dependencyDefines> holds " + define + ", and no dependency has that name");
            }
        }
    }

    /** The sources with what their dependencies add. Shared libraries are put beside the binaries. */
    private ModuleSpec linked(ModuleSpec sources, Product product, Dependencies dependencies, OutputLayout layout)
            throws IOException {
        // A dry run leaves the libraries beside the real binaries alone.
        OutputLayout place =
                spec.options().dryRun() ? OutputLayout.inside(layout.work().resolve("dry-run-libraries")) : layout;
        return (product == Product.UNITS ? sources : SharedLibraries.provide(sources, target(), dependencies, place))
                .plus(dependencies.usage());
    }

    private BuildRequest request(
            ModuleSpec sources, Product product, Upstream upstream, OutputLayout layout, BuildOptions options) {
        return new BuildRequest(
                new Origin.Module(module.coordinates()),
                sources,
                product,
                toolset(),
                upstream,
                layout,
                options,
                owner.project().inputs());
    }

    /** Replaces all output with binaries that were built elsewhere. */
    public void replaceOutput(Map<String, Content> binaries) throws IOException {
        BuildEngine.discard(layout());
        ProgramFolder.clear(layout());
        restoredBinaries().sync(binaries);
        owner.project().currentOutput().add(layout().binaries());
    }

    private OutputLedger restoredBinaries() throws IOException {
        return layout().binaryFolder().namesOf(RESTORED);
    }

    private Dependencies forMain(List<Dependency> resolved) throws IOException {
        return dependencyBuild(context(), resolved).forMain(owner.project().dependencies()::locate);
    }

    private Dependencies forTests(DependencyBuildContext context) throws IOException {
        ResolvedDependencies resolved = owner.project().dependencies();
        return dependencyBuild(context, resolved.main()).forTests(current(resolved.testOnly()), resolved::locate);
    }

    /** The one that an earlier goal of this run has begun, if there is one. */
    private DependencyBuild dependencyBuild(DependencyBuildContext context, List<Dependency> resolved)
            throws IOException {
        List<Dependency> main = current(resolved);
        Optional<DependencyBuild> begun = owner.record()
                .dependenciesIn(context.folder())
                .filter(build -> build.isFor(module.spec(), main, context));
        if (begun.isPresent()) {
            return begun.get();
        }
        DependencyBuild build = new DependencyBuild(module.spec(), main, context, new LazarusPackages(context));
        owner.record().add(context.folder(), build);
        return build;
    }

    /** A sibling may have been built again since Maven resolved it. */
    private List<Dependency> current(List<Dependency> resolved) {
        return resolved.stream()
                .map(dependency -> dependency instanceof Dependency.Sibling sibling
                        ? new Dependency.Sibling(
                                sibling.coordinates(),
                                sibling.through(),
                                sibling.scope(),
                                owner.registry().built(sibling.coordinates()).orElse(sibling.module()))
                        : dependency)
                .toList();
    }

    private DependencyBuildContext context() {
        String options = Checksum.ofText(
                        toolset().compiler().executable() + " " + toolset().arguments())
                .toString();
        Path folder = module.folders()
                .work()
                .resolve("dependencies/" + target() + "-" + toolset().buildMode() + "-"
                        + options.substring(options.length() - 4));
        return new DependencyBuildContext(
                owner.engine(), owner.engine().cache(), toolset(), spec.lazarus(), spec.options(), folder, owner.log());
    }
}

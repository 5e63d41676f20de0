package dev.fpcmaven.module.build;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.dependency.LibrarySet;
import dev.fpcmaven.dependency.library.BuiltModule;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Library;
import dev.fpcmaven.dependency.library.LibraryContext;
import dev.fpcmaven.dependency.runtime.ProgramFolder;
import dev.fpcmaven.engine.BuildEngine;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.engine.api.BuildRequest;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.Demand;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.FileChanged;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.io.ledger.OutputLedger;
import dev.fpcmaven.lazarus.LazarusPackages;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.DependencyDefine;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.Lcl;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.ResolvedDependencies;
import dev.fpcmaven.module.TargetSpec;
import dev.fpcmaven.resources.Translations;
import dev.fpcmaven.toolchain.GlibcNeed;
import dev.fpcmaven.toolchain.cross.ToolchainContext;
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

/**
 * One module on one target: its toolset, its libraries, the settings that hold with those, and what its sources compile to.
 * A goal sees settings and sources only through this. What it compiles is remembered for the rest of the Maven run.
 */
public final class TargetBuild {
    /** The producer of binaries that came from a remote cache. */
    public static final String RESTORED = "restored";

    private final PascalModule module;
    private final TargetSpec spec;
    private final ResolvedDependencies resolved;
    private final BuiltModule.Resources resources;
    private final BuildSession session;
    private final ToolchainContext tools;
    private final ModuleProgress progress;
    private final BuildLog log;

    public TargetBuild(
            PascalModule module,
            TargetSpec spec,
            ResolvedDependencies resolved,
            BuiltModule.Resources resources,
            BuildSession session,
            ToolchainContext tools) {
        this.module = module;
        this.spec = spec;
        this.resolved = resolved;
        this.resources = resources;
        this.session = session;
        this.tools = tools;
        this.progress = session.progressOf(module.coordinates());
        this.log = tools.log();
    }

    public PascalModule module() {
        return module;
    }

    BuiltModule.Resources resources() {
        return resources;
    }

    public TargetSpec spec() {
        return spec;
    }

    /** With all that it needs for the target. The first call may have to build that. */
    public Toolset toolset() {
        try {
            return session.toolsets().complete(spec.toolset(), spec.toolchain(), module.spec(), tools);
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }

    public Target target() {
        return spec.toolset().target();
    }

    public TargetBuild with(BuildMode mode) {
        return new TargetBuild(module, spec.with(mode), resolved, resources, session, tools);
    }

    /** The same with the whole LCL, for a widgetset. */
    public TargetBuild withLcl(Optional<String> widgetset) {
        return new TargetBuild(
                module.plus(
                        Settings.builder().lazarusPackages(List.of(Lcl.PACKAGE)).build()),
                spec.with(new LazarusChoice(spec.lazarus().directory(), widgetset)),
                resolved,
                resources,
                session,
                tools);
    }

    public OutputLayout layout() {
        return module.layout(target());
    }

    /** The dependencies of main code. */
    public Dependencies dependencies() throws IOException {
        return forMain(resolved.main());
    }

    /** The dependencies of tests, which include those of main code. */
    public Dependencies testDependencies() throws IOException {
        return forTests(context());
    }

    /** Builds all of main code's, or of the tests', for an editor, in a folder that has nothing in common with the cache or our own builds. */
    public Dependencies dependenciesApartIn(Path folder, boolean ofTests) throws IOException {
        LibraryContext apart = context().apartIn(folder);
        return (ofTests ? forTests(apart) : libraries(apart, resolved.main()).forMain(resolved::locate)).whole();
    }

    /** The module's own sources, with all that its libraries add to their settings. */
    public ModuleScan scan() throws IOException {
        return scan(module.spec(), module.product(), dependencies());
    }

    /** The same for other sources, or against other dependencies. */
    public ModuleScan scan(ModuleSpec sources, Product product, Dependencies dependencies) throws IOException {
        return tools.engine()
                .scan(
                        request(sources.plus(dependencies.usage()), product, dependencies, layout(), spec.options()),
                        log);
    }

    /** The sources of one of these dependencies. */
    public ModuleScan scan(Library library, Dependencies dependencies) throws IOException {
        return library.withSources(sources -> tools.engine()
                .scan(context().request(library.origin(), sources, dependencies, Demand.EVERYTHING), log));
    }

    /** The spec of sources that go with the module, such as its tests or examples. */
    public ModuleSpec companion(Settings own) {
        return module.spec().companion(module.companions().plus(own), target());
    }

    /** A digest of all that a build would read, but for its dependencies. They need not be resolved yet. */
    public Digest inputs() throws IOException {
        return Digest.ofParts(
                tools.engine()
                        .inputs(request(module.spec(), module.product(), Upstream.NONE, layout(), spec.options()), log),
                session.toolsets().packageSources(toolset()),
                spec.toolchain().maxGlibc());
    }

    /** Builds sources that go with the module, such as its tests, against dependencies. The log names them as the subject. */
    public BuildResult build(
            ModuleSpec sources, Product product, Dependencies dependencies, OutputLayout layout, String subject)
            throws IOException {
        BuildOptions options = module.companions()
                .failOnWarning()
                .map(spec.options()::failingOnWarning)
                .orElse(spec.options());
        return tools.engine()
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
                        log.about(subject));
    }

    /** What this run has compiled. It is compiled now if it has not been, or if another build has replaced it since. */
    public BuildResult compiled() throws IOException {
        Optional<ModuleProgress.Compilation> earlier =
                progress.compilationIn(layout()).filter(done -> done.target().buildsTheSameAs(this));
        return earlier.isPresent() ? earlier.get().target().restored(earlier.get()) : compile();
    }

    /** Builds the module's own sources, and makes them known to the modules that depend on it. */
    public BuildResult compile() throws IOException {
        return compile(resolved.main());
    }

    /** The shared libraries that go with what is {@link #compiled}, by name. */
    public Map<String, Content> shippedLibraries() throws IOException {
        Set<String> shipped = dependencies().shippedLibraries().keySet();
        return progress.compilationIn(layout()).orElseThrow().libraries().stream()
                .filter(file -> shipped.contains(FileTrees.name(file.path())))
                .collect(Collectors.toMap(file -> FileTrees.name(file.path()), file -> file.content(true)));
    }

    /** Puts the module's resources and those of its dependencies beside the binaries of a build, and removes those that are gone. */
    public SortedMap<String, Content> provideResources(BuildResult built) throws IOException {
        SortedMap<String, Content> files =
                Translations.over(resources.main(), dependencies().resources());
        ProgramFolder.placeResources(files, built);
        return files;
    }

    /** The static and shared libraries among the module's own files. */
    public SortedMap<String, Path> nativeLibraries() throws IOException {
        return context().nativeLibrariesOf(module.spec());
    }

    /** An earlier result, which is built again if another build has used its folders. That must give the same code. */
    BuildResult restored(ModuleProgress.Compilation earlier) throws IOException {
        BuildResult before = earlier.result();
        if (earlier.isIntact()) {
            return before;
        }
        log.info("Another build has replaced the output of " + module.coordinates() + ". Building it again");
        before.inputs().forEach((file, checksum) -> {
            if (!Checksum.ofFile(file).equals(checksum)) {
                throw new FileChanged(file);
            }
        });
        progress.forgetDependencies();
        return compile(earlier.dependencies());
    }

    private boolean buildsTheSameAs(TargetBuild other) {
        return spec.toolset().equals(other.spec.toolset())
                && spec.toolchain().equals(other.spec.toolchain())
                && spec.lazarus().equals(other.spec.lazarus())
                && spec.options().timestamp().equals(other.spec.options().timestamp())
                && module.spec()
                        .settingsFor(target())
                        .equals(other.module.spec().settingsFor(target()));
    }

    private BuildResult compile(List<Dependency> direct) throws IOException {
        progress.remove(layout());
        progress.currentOutput().remove(layout().binaries());
        restoredBinaries().sync(Map.of());
        Dependencies dependencies = forMain(direct);
        warnOfUnknownArtifacts(dependencies);
        ModuleSpec sources = linked(module.spec(), module.product(), dependencies, layout());
        BuildResult result =
                tools.engine().build(request(sources, module.product(), dependencies, layout(), spec.options()), log);
        if (module.packaging() != Packaging.LIBRARY
                && result.binaries().isEmpty()
                && !spec.options().dryRun()) {
            String noun = module.packaging() == Packaging.PROGRAM ? "program" : "library";
            throw new BuildException("There is no " + noun + " for " + target() + " in "
                    + module.spec().settingsFor(target()).sourceDirectories() + ". Add a source that starts with '"
                    + noun + "', or, if the module has only units, use <packaging>fpc-library</packaging>.");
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
        progress.add(new ModuleProgress.Compilation(this, direct, result, libraries));
        progress.currentOutput().add(layout().binaries());
        return result;
    }

    private void warnOfUnknownArtifacts(Dependencies dependencies) {
        for (DependencyDefine define : module.spec().settingsFor(target()).dependencyDefines()) {
            if (define.artifact().isPresent()
                    && Stream.concat(dependencies.artifacts().stream(), resolved.declared().stream())
                            .noneMatch(define::names)) {
                log.warn("<dependencyDefines> holds " + define + ", and no dependency has that name");
            }
        }
    }

    /** The sources with what their dependencies add. Shared libraries are put beside the binaries. */
    private ModuleSpec linked(ModuleSpec sources, Product product, Dependencies dependencies, OutputLayout layout)
            throws IOException {
        // A dry run leaves the libraries beside the real binaries alone.
        OutputLayout place =
                spec.options().dryRun() ? OutputLayout.inside(layout.work().resolve("dry-run-libraries")) : layout;
        return (product == Product.UNITS ? sources : dependencies.linking(sources, place)).plus(dependencies.usage());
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
                progress.inputs(),
                Demand.EVERYTHING);
    }

    /** Replaces all output with binaries that were built elsewhere. */
    public void replaceOutput(Map<String, Content> binaries) throws IOException {
        BuildEngine.discard(layout());
        ProgramFolder.clear(layout());
        restoredBinaries().sync(binaries);
        progress.currentOutput().add(layout().binaries());
    }

    private OutputLedger restoredBinaries() throws IOException {
        return layout().binaryFolder().namesOf(RESTORED);
    }

    private Dependencies forMain(List<Dependency> direct) throws IOException {
        return libraries(context(), direct).forMain(resolved::locate);
    }

    private Dependencies forTests(LibraryContext context) throws IOException {
        return libraries(context, resolved.main()).forTests(current(resolved.testOnly()), resolved::locate);
    }

    /** The one that an earlier goal of this run has begun, if there is one. */
    private LibrarySet libraries(LibraryContext context, List<Dependency> direct) throws IOException {
        List<Dependency> main = current(direct);
        Optional<LibrarySet> begun =
                progress.dependenciesIn(context.folder()).filter(set -> set.isFor(module.spec(), main, context));
        if (begun.isPresent()) {
            return begun.get();
        }
        LibrarySet set = new LibrarySet(module.spec(), main, context, new LazarusPackages(context));
        progress.add(context.folder(), set);
        return set;
    }

    /** A sibling may have been built again since Maven resolved it. */
    private List<Dependency> current(List<Dependency> direct) {
        return direct.stream()
                .map(dependency -> dependency instanceof Dependency.Sibling sibling
                        ? new Dependency.Sibling(
                                sibling.coordinates(),
                                sibling.through(),
                                sibling.scope(),
                                session.progressOf(sibling.coordinates())
                                        .built()
                                        .orElse(sibling.module()))
                        : dependency)
                .toList();
    }

    private LibraryContext context() {
        String options = Checksum.ofText(toolset().compiler().executable() + " "
                        + toolset().arguments() + spec.lazarus().widgetset().orElse(""))
                .toString();
        Path folder = module.folders()
                .work()
                .resolve("dependencies/" + target() + "-" + toolset().buildMode() + "-"
                        + options.substring(options.length() - 4));
        return new LibraryContext(
                tools.engine(), tools.engine().cache(), toolset(), spec.lazarus(), spec.options(), folder, log);
    }
}

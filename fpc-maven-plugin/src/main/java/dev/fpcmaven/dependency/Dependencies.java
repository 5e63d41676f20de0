package dev.fpcmaven.dependency;

import dev.fpcmaven.dependency.library.ArtifactLibrary;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Library;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.dependency.runtime.DependencyFiles;
import dev.fpcmaven.dependency.runtime.NativeLibrary;
import dev.fpcmaven.dependency.runtime.SharedLibraries;
import dev.fpcmaven.dependency.schedule.LibraryUnits;
import dev.fpcmaven.dependency.schedule.VisibleUnits;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.engine.api.SourceLender;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.StronglyConnected;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A module's dependencies, to compile and link against. Their units are built as they are asked for. */
public final class Dependencies implements Upstream {
    private final LibrarySet libraries;
    private final LibrarySet.View view;
    private final Function<UnitName, Optional<String>> hint;
    private final boolean forMain;
    private final List<BuildResult> own;
    private VisibleUnits visible;

    Dependencies(
            LibrarySet libraries,
            LibrarySet.View view,
            Function<UnitName, Optional<String>> hint,
            boolean forMain,
            List<BuildResult> own) {
        this.forMain = forMain;
        this.libraries = libraries;
        this.view = view;
        this.hint = hint;
        this.own = own;
        this.visible = libraries.visibleIn(view);
    }

    /** These and the units of a build, for sources that are compiled against it. */
    public Dependencies plus(BuildResult built) {
        return new Dependencies(
                libraries,
                view,
                hint,
                forMain,
                Stream.concat(Stream.of(built), own.stream()).toList());
    }

    /** These and the shared libraries that the module itself builds. */
    public Dependencies plus(Map<String, Content> libraries) {
        return with(files -> libraries.forEach((name, content) ->
                files.add(name, new NativeLibrary(content, NativeLibrary.Kind.PASCAL, true, "this module"))));
    }

    /** These and the native libraries among the module's own files. */
    public Dependencies plusNative(Map<String, Path> libraries) {
        return with(files ->
                libraries.forEach((name, file) -> files.add(name, NativeLibrary.ofFile(file, true, "this module"))));
    }

    private Dependencies with(Consumer<DependencyFiles> more) {
        DependencyFiles files = view.files().copy();
        more.accept(files);
        return new Dependencies(
                libraries,
                new LibrarySet.View(view.size(), view.artifacts(), files, view.ofLazarus(), view.exports()),
                hint,
                forMain,
                own);
    }

    /** Builds every unit of each Maven module among them, whether or not anything reaches it. */
    public Dependencies whole() throws IOException {
        libraries.provideAll(view);
        visible = libraries.visibleIn(view);
        return this;
    }

    /** Builds the units that a build was made against, unless this run has. */
    public Dependencies asUsedBy(BuildResult built) throws IOException {
        provide(built.builtAgainst().keySet());
        return this;
    }

    /** The shared libraries that programs need beside them, by name. */
    public SortedMap<String, Content> sharedLibraries() {
        return view.files().shared(library -> true);
    }

    /** Those of them that go into archives. */
    public SortedMap<String, Content> shippedLibraries() {
        return view.files().shared(NativeLibrary::ships);
    }

    /** Puts their shared libraries beside the binaries of a layout, and returns the spec with what the linker needs to know. */
    public ModuleSpec linking(ModuleSpec spec, OutputLayout layout) throws IOException {
        return SharedLibraries.provide(spec, libraries.target(), view.files(), layout);
    }

    /** Their resources and translations. Main code has those that ship, and tests have all. */
    public SortedMap<String, Content> resources() throws IOException {
        return view.files().resources(scope -> !forMain || scope.ships());
    }

    /** The Pascal artifacts among them, but for tools. */
    public List<Coordinates> artifacts() {
        return view.artifacts();
    }

    /** The Lazarus packages among them, and what those and the libraries add to the module's settings. */
    public Settings usage() {
        return view.ofLazarus().plus(view.exports());
    }

    /** The part of that which Lazarus knows by itself. */
    public Settings ofLazarus() {
        return view.ofLazarus();
    }

    /** The folders and defines with which an editor can read those packages. */
    public Settings lazarusSources() throws IOException {
        return libraries.packages().sources(view.ofLazarus().lazarusPackages());
    }

    /** The part of that which is from libraries. */
    public Settings exports() {
        return view.exports();
    }

    /** Every unit of a Maven module among them, with that module. Nothing is built for this. */
    public SortedMap<UnitName, Dependency> owners() throws IOException {
        return libraries.owners(view);
    }

    /** The package of Lazarus or of the compiler that may have a unit, judging by file names. */
    public Optional<String> packageOf(UnitName name) {
        return visible.inOrder().stream()
                .map(LibraryUnits::library)
                .filter(library ->
                        !(library instanceof ArtifactLibrary) && library.names().contains(name))
                .map(Library::describe)
                .findFirst();
    }

    /** The units that have been built of each Maven module. Lazarus's packages are installed already, as the compiler's are. */
    public Map<Coordinates, List<CompiledUnit>> unitsByModule() {
        Map<Coordinates, List<CompiledUnit>> modules = new LinkedHashMap<>();
        for (LibraryUnits given : modules()) {
            if (given.library().origin() instanceof Origin.Module module) {
                modules.put(
                        module.coordinates(),
                        List.copyOf(given.units().compiled().values()));
            }
        }
        return modules;
    }

    /** The Maven modules among them that have given units. */
    public List<LibraryUnits> modules() {
        return visible.inOrder().stream()
                .filter(given -> given.library() instanceof ArtifactLibrary
                        && !given.units().compiled().isEmpty())
                .toList();
    }

    /** The files that they have been compiled from so far, for whichever code. */
    public Set<Path> sources() {
        return libraries.visibleIn(view).inOrder().stream()
                .filter(given -> given.library().origin() instanceof Origin.Module)
                .flatMap(given -> given.units().sources().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether any of these units leads to that one, through units that have been built. */
    public boolean reaches(Collection<UnitName> units, UnitName sought) {
        Upstream built = libraries.visibleIn(view);
        return StronglyConnected.components(
                        List.copyOf(units),
                        name -> ownUnit(name)
                                .or(() -> built.find(name))
                                .map(CompiledUnit::uses)
                                .orElse(List.of()))
                .stream()
                .anyMatch(cycle -> cycle.contains(sought));
    }

    @Override
    public Optional<CompiledUnit> find(UnitName name) {
        return ownUnit(name).or(() -> visible.find(name));
    }

    @Override
    public boolean isPending(UnitName name) {
        return visible.isPending(name) && ownUnit(name).isEmpty();
    }

    @Override
    public void provide(Collection<UnitName> names) throws IOException {
        List<UnitName> pending = names.stream().filter(this::isPending).toList();
        if (!pending.isEmpty()) {
            try {
                libraries.provide(pending, view);
            } finally {
                visible = libraries.visibleIn(view);
            }
        }
    }

    @Override
    public Set<UnitName> failedUnits() {
        return visible.failedUnits();
    }

    @Override
    public Optional<SourceLender> lenderOf(UnitName name) {
        return own.stream()
                .filter(built -> built.units().containsKey(name))
                .<SourceLender>map(built -> built)
                .findFirst()
                .or(() -> visible.lenderOf(name));
    }

    @Override
    public Optional<String> ownerOf(UnitName name) throws IOException {
        Optional<CompiledUnit> unit = ownUnit(name);
        return unit.isPresent() ? Optional.of(unit.get().origin().toString()) : libraries.ownerOf(name, view);
    }

    @Override
    public Optional<String> refusalOf(UnitName name) {
        for (LibraryUnits given : forMain && ownUnit(name).isEmpty() ? visible.inOrder() : List.<LibraryUnits>of()) {
            if (given.has(name)
                    && given.library() instanceof ArtifactLibrary library
                    && library.dependency().scope() == Scope.RUNTIME) {
                return Optional.of(
                        "Unit " + name + " is in " + library.describe()
                                + ", which has the runtime scope: it ships, and only tests and other libraries can use it. Declare it in pom.xml without a <scope>.");
            }
        }
        return Optional.empty();
    }

    @Override
    public boolean isCompiledFrom(Path file) {
        return own.stream().anyMatch(built -> built.inputs().containsKey(file))
                || visible.inOrder().stream()
                        .anyMatch(given -> given.units().sources().contains(file));
    }

    @Override
    public Optional<String> explainMissing(UnitName name) {
        for (LibraryUnits given : visible.inOrder()) {
            UnitName lacking = given.units().leftOut().get(name);
            if (lacking != null) {
                return Optional.of(
                        "Unit " + name + " of " + given.library().describe() + " needs the unit " + lacking
                                + ", which is not there for " + libraries.target()
                                + ". It may be in an optional, provided or excluded dependency of that library: add that <dependency> to pom.xml.");
            }
        }
        Optional<String> elsewhere = hint.apply(name);
        // Of a unit that a listed package has for other targets or widgetsets only, the advice would be wrong.
        Optional<String> ofLazarus = packageOf(name).isPresent()
                ? Optional.empty()
                : libraries.packages().explainMissing(name);
        return Stream.concat(ofLazarus.stream(), elsewhere.stream()).reduce((first, second) -> first + "\n" + second);
    }

    @Override
    public Stream<UnitName> names() {
        return Stream.concat(
                own.stream().flatMap(built -> built.units().keySet().stream()),
                visible.inOrder().stream().flatMap(given -> given.library().names().stream()));
    }

    private Optional<CompiledUnit> ownUnit(UnitName name) {
        for (BuildResult built : own) {
            if (built.units().containsKey(name)) {
                return Optional.ofNullable(built.units().get(name));
            }
        }
        return Optional.empty();
    }
}

package dev.fpcmaven.dependency;

import dev.fpcmaven.compiler.options.MacOptions;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.InstalledPackages;
import dev.fpcmaven.dependency.library.LibraryContext;
import dev.fpcmaven.dependency.runtime.DependencyFiles;
import dev.fpcmaven.dependency.schedule.LibraryBuild;
import dev.fpcmaven.dependency.schedule.LibrarySchedule;
import dev.fpcmaven.dependency.schedule.VisibleUnits;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The dependencies of one module for one toolset, as far as a Maven run has built them. Main code sees the first of them,
 * and tests see all. A library sees those that the code which brought it in sees.
 */
public final class LibrarySet {
    private final LibraryContext context;
    private final List<Object> asked;
    private final List<Dependency> mainDependencies;
    private final ArtifactContents contents;
    private final InstalledPackages packages;
    private final List<LibraryBuild> libraries = new ArrayList<>();
    private final View main;
    private @Nullable View tests;

    /**
     * What one kind of code sees.
     *
     * @param size how many of the libraries
     * @param artifacts the Pascal ones among the dependencies, but for tools
     * @param ofLazarus the Lazarus packages among them, and what those add to the module's settings
     * @param exports what the libraries add
     */
    record View(int size, List<Coordinates> artifacts, DependencyFiles files, Settings ofLazarus, Settings exports) {}

    public LibrarySet(
            ModuleSpec module, List<Dependency> dependencies, LibraryContext context, InstalledPackages packages)
            throws IOException {
        this.context = context;
        this.asked = askedBy(module, context);
        this.mainDependencies = dependencies;
        this.packages = packages;
        this.contents = new ArtifactContents(module, context, packages);
        this.main = open(dependencies);
        refuseClashes(main);
    }

    /** Whether a new one that was given these would build the same. */
    public boolean isFor(ModuleSpec module, List<Dependency> dependencies, LibraryContext other) {
        return context.buildsTheSameAs(other)
                && asked.equals(askedBy(module, other))
                && contents(mainDependencies).equals(contents(dependencies));
    }

    /** The hint says where a unit is that none of them has. */
    public Dependencies forMain(Function<UnitName, Optional<String>> hint) {
        return new Dependencies(this, main, hint, true, List.of());
    }

    /** With those that only tests may use, which are the same throughout a run. */
    public Dependencies forTests(List<Dependency> further, Function<UnitName, Optional<String>> hint)
            throws IOException {
        if (tests == null) {
            tests = open(further);
        }
        refuseClashes(tests);
        return new Dependencies(this, tests, hint, false, List.of());
    }

    Target target() {
        return context.toolset().target();
    }

    InstalledPackages packages() {
        return packages;
    }

    VisibleUnits visibleIn(View view) {
        return unitsOf(libraries.subList(0, view.size()));
    }

    void provide(Collection<UnitName> names, View view) throws IOException {
        // One more than there are processes, so that it is scanned by the time that one is free.
        new LibrarySchedule(
                        libraries.subList(0, view.size()),
                        this::sightOf,
                        context.engine().budget().size() + 1)
                .run(names, () -> visibleIn(view));
        refuseClashes(view);
    }

    void provideAll(View view) throws IOException {
        artifacts(view).forEach(LibraryBuild::wantAll);
        provide(List.of(), view);
    }

    Optional<String> ownerOf(UnitName name, View view) throws IOException {
        return ownersOf(name, view).stream().findFirst();
    }

    SortedMap<UnitName, Dependency> owners(View view) throws IOException {
        SortedMap<UnitName, Dependency> owners = new TreeMap<>();
        for (LibraryBuild library : artifacts(view)) {
            library.unitNames(sightOf(library))
                    .forEach(name ->
                            owners.putIfAbsent(name, library.dependency().orElseThrow()));
        }
        return owners;
    }

    private View open(List<Dependency> dependencies) throws IOException {
        contents.add(dependencies);
        contents.libraries().stream()
                .skip(libraries.size())
                .forEachOrdered(library -> libraries.add(new LibraryBuild(library, context)));
        return contents.view();
    }

    /** Only names that two libraries have among their files are looked into. */
    private void refuseClashes(View view) throws IOException {
        Set<UnitName> seen = new HashSet<>();
        Set<UnitName> contested = new TreeSet<>();
        for (LibraryBuild library : artifacts(view)) {
            library.library().names().stream().filter(name -> !seen.add(name)).forEach(contested::add);
        }
        for (UnitName name : contested) {
            List<String> owners = ownersOf(name, view);
            if (owners.size() > 1) {
                throw new BuildException(
                        "Unit " + name + " is in two dependencies: " + owners.get(0) + " and " + owners.get(1)
                                + ".\nA program can hold only one unit of a name. Exclude one of them in pom.xml.");
            }
        }
    }

    private List<String> ownersOf(UnitName name, View view) throws IOException {
        List<String> owners = new ArrayList<>();
        List<LibraryBuild> candidates = libraries.subList(0, view.size());
        boolean inUse = false;
        for (LibraryBuild library : candidates) {
            inUse |= library.given().has(name) && !library.isInstalled();
        }
        for (LibraryBuild library : candidates) {
            if (!library.isInstalled()
                    && (library.given().has(name)
                            || (library.given().isPending(name)
                                    && (inUse || library.reservesItsNames())
                                    && library.has(name, sightOf(library))))) {
                owners.add(library.library().describe());
            }
        }
        return owners;
    }

    private List<LibraryBuild> artifacts(View view) {
        return libraries.stream()
                .limit(view.size())
                .filter(library -> !library.isInstalled())
                .toList();
    }

    private VisibleUnits sightOf(LibraryBuild library) {
        int size = libraries.indexOf(library) < main.size() ? main.size() : libraries.size();
        return unitsOf(
                libraries.stream().limit(size).filter(other -> other != library).toList());
    }

    private static VisibleUnits unitsOf(List<LibraryBuild> builds) {
        return new VisibleUnits(builds.stream()
                .sorted(Comparator.comparingInt(LibraryBuild::precedence))
                .map(LibraryBuild::given)
                .toList());
    }

    private static List<Object> contents(List<Dependency> dependencies) {
        return dependencies.stream()
                .map(dependency -> dependency instanceof Dependency.Packed packed
                        ? List.of(packed.jar(), packed.scope())
                        : dependency)
                .toList();
    }

    private static List<Object> askedBy(ModuleSpec module, LibraryContext context) {
        Settings settings = module.settingsFor(context.toolset().target());
        return List.of(
                settings.lazarusPackages(),
                settings.dependencyDefines(),
                MacOptions.minimumIn(settings.compilerArgs()));
    }
}

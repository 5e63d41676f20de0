package dev.fpcmaven.dependency;

import dev.fpcmaven.io.Content;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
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
public final class DependencyBuild {
    private final DependencyBuildContext context;
    private final List<String> lazarusPackages;
    private final List<Dependency> mainDependencies;
    private final Opened opened;
    private final List<LibraryBuild> libraries = new ArrayList<>();
    private final Scope main;
    private @Nullable Scope tests;

    /**
     * What one kind of code sees.
     *
     * @param size how many of the libraries
     */
    record Scope(int size, SortedMap<String, Content> sharedLibraries, Settings usage) {}

    public DependencyBuild(
            ModuleSpec module,
            List<Dependency> dependencies,
            DependencyBuildContext context,
            InstalledPackages packages)
            throws IOException {
        this.context = context;
        this.lazarusPackages = module.settingsFor(context.toolset().target()).lazarusPackages();
        this.mainDependencies = dependencies;
        this.opened = new Opened(context, packages);
        opened.withLazarus(module);
        this.main = open(dependencies);
        refuseClashes(main);
    }

    /** Whether a new one that was given these would build the same. */
    public boolean isFor(ModuleSpec module, List<Dependency> dependencies, DependencyBuildContext other) {
        return context.buildsTheSameAs(other)
                && lazarusPackages.equals(
                        module.settingsFor(other.toolset().target()).lazarusPackages())
                && contents(mainDependencies).equals(contents(dependencies));
    }

    /** The hint says where a unit is that none of them has. */
    public Dependencies forMain(Function<UnitName, Optional<String>> hint) {
        return new Dependencies(this, main, hint);
    }

    /** With those that only tests may use, which are the same throughout a run. */
    public Dependencies forTests(List<Dependency> further, Function<UnitName, Optional<String>> hint)
            throws IOException {
        if (tests == null) {
            tests = open(further);
        }
        refuseClashes(tests);
        return new Dependencies(this, tests, hint);
    }

    Target target() {
        return context.toolset().target();
    }

    Supplies supplies(Scope scope) {
        return suppliesOf(libraries.subList(0, scope.size()));
    }

    void provide(Collection<UnitName> names, Scope scope) throws IOException {
        // One more than there are processes, so that it is scanned by the time that one is free.
        new LibrarySchedule(
                        libraries.subList(0, scope.size()),
                        this::sightOf,
                        context.engine().budget().size() + 1)
                .run(names, () -> supplies(scope));
    }

    void provideAll(Scope scope) throws IOException {
        artifacts(scope).forEach(LibraryBuild::wantAll);
        provide(List.of(), scope);
    }

    Optional<String> ownerOf(UnitName name, Scope scope) throws IOException {
        return ownersOf(name, scope).stream().findFirst();
    }

    SortedMap<UnitName, String> owners(Scope scope) throws IOException {
        SortedMap<UnitName, String> owners = new TreeMap<>();
        for (LibraryBuild library : artifacts(scope)) {
            library.unitNames(sightOf(library))
                    .forEach(name -> owners.put(name, library.library().describe()));
        }
        return owners;
    }

    boolean mayHaveFileOf(UnitName name) {
        return libraries.stream().anyMatch(library -> library.mayHaveFileOf(name));
    }

    private Scope open(List<Dependency> dependencies) throws IOException {
        opened.add(dependencies);
        opened.libraries().stream()
                .skip(libraries.size())
                .forEachOrdered(library -> libraries.add(new LibraryBuild(library, context)));
        return new Scope(libraries.size(), opened.sharedLibraries(), opened.usage());
    }

    /** Only names that two libraries have among their files are looked into. */
    private void refuseClashes(Scope scope) throws IOException {
        Set<UnitName> seen = new HashSet<>();
        Set<UnitName> contested = new TreeSet<>();
        for (LibraryBuild library : artifacts(scope)) {
            library.library().names().stream().filter(name -> !seen.add(name)).forEach(contested::add);
        }
        for (UnitName name : contested) {
            List<String> owners = ownersOf(name, scope);
            if (owners.size() > 1) {
                throw new BuildException(
                        "Unit " + name + " is in two dependencies: " + owners.get(0) + " and " + owners.get(1)
                                + ".\nA program can hold only one unit of a name. Exclude one of them in pom.xml.");
            }
        }
    }

    private List<String> ownersOf(UnitName name, Scope scope) throws IOException {
        List<String> owners = new ArrayList<>();
        for (LibraryBuild library : libraries.subList(0, scope.size())) {
            if (!library.isInstalled()
                    && (library.supply().has(name)
                            || (library.supply().isPending(name) && library.has(name, sightOf(library))))) {
                owners.add(library.library().describe());
            }
        }
        return owners;
    }

    private List<LibraryBuild> artifacts(Scope scope) {
        return libraries.stream()
                .limit(scope.size())
                .filter(library -> !library.isInstalled())
                .toList();
    }

    private Supplies sightOf(LibraryBuild library) {
        int size = libraries.indexOf(library) < main.size() ? main.size() : libraries.size();
        return suppliesOf(
                libraries.stream().limit(size).filter(other -> other != library).toList());
    }

    private static Supplies suppliesOf(List<LibraryBuild> builds) {
        List<Supply> supplies = new ArrayList<>(builds.size());
        for (boolean installed : new boolean[] {false, true}) {
            for (LibraryBuild build : builds) {
                if (build.isInstalled() == installed) {
                    supplies.add(build.supply());
                }
            }
        }
        return new Supplies(supplies);
    }

    private static List<Object> contents(List<Dependency> dependencies) {
        return dependencies.stream()
                .map(dependency -> dependency instanceof Dependency.Packed packed ? packed.jar() : dependency)
                .toList();
    }
}

package dev.fpcmaven.dependency.schedule;

import dev.fpcmaven.dependency.library.ArtifactLibrary;
import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.dependency.library.Library;
import dev.fpcmaven.dependency.library.LibraryContext;
import dev.fpcmaven.dependency.library.Scope;
import dev.fpcmaven.engine.api.BuildRequest;
import dev.fpcmaven.engine.api.Demand;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.io.hash.FileChanged;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;

/** One library, which is built further as more of its units are wanted. */
public final class LibraryBuild {
    private final Library library;
    private final LibraryContext context;
    private final int precedence;
    private final Set<UnitName> wanted = new TreeSet<>();
    private final Set<UnitName> needs = new HashSet<>();
    private final Map<UnitName, Boolean> scanned = new HashMap<>();
    private final Map<Demand, BuildException> failures = new HashMap<>();
    private Demand latest = Demand.EVERYTHING;
    private boolean wantsAll;
    private boolean knowsItsNeeds;
    private boolean opened;
    private Optional<Library.Precompiled> precompiled = Optional.empty();
    private LibraryUnits given;

    public LibraryBuild(Library library, LibraryContext context) {
        this.library = library;
        this.context = context;
        this.precedence = library.origin() instanceof Origin.CompilerPackage
                ? 2
                : library.origin() instanceof Origin.LazarusPackage ? 1 : 0;
        this.given = new LibraryUnits(library, Library.Units.NONE, Set.of(), false);
    }

    public Library library() {
        return library;
    }

    public LibraryUnits given() {
        return given;
    }

    /** The packages of Lazarus and of the compiler are to a build as installed units are: any other of the same name wins. */
    public boolean isInstalled() {
        return precedence > 0;
    }

    /** Of two units of one name, the one whose library has the lower number is taken. */
    public int precedence() {
        return precedence;
    }

    public Optional<Dependency> dependency() {
        return library instanceof ArtifactLibrary artifact ? Optional.of(artifact.dependency()) : Optional.empty();
    }

    /** Whether its units clash with others even while nothing uses them. Those of tests and of the runtime scope seldom are used. */
    public boolean reservesItsNames() {
        return dependency()
                .filter(dependency -> dependency.scope() != Scope.RUNTIME
                        && !dependency.coordinates().artifactId().endsWith(Dependency.TEST_JAR))
                .isPresent();
    }

    /** Returns whether that is new. */
    boolean want(UnitName name) {
        boolean added = wanted.add(name);
        knowsItsNeeds &= !added || precompiled.isPresent();
        return added;
    }

    public void wantAll() {
        wantsAll = true;
        knowsItsNeeds = false;
    }

    boolean hasWork() {
        return !given.complete() && (wantsAll || wanted.stream().anyMatch(given::isPending));
    }

    /** The names that the wanted units look for elsewhere. A build may show that there are more. */
    Set<UnitName> needs(VisibleUnits others) throws IOException {
        if (!knowsItsNeeds && !others.inOrder().stream().allMatch(LibraryUnits::complete)) {
            needs.addAll(
                    precompiled().isPresent()
                            ? precompiled.orElseThrow().used()
                            : library.withSources(spec -> context.engine()
                                    .reach(request(spec, others, demand()), context.log())
                                    .sought()));
        }
        knowsItsNeeds = true;
        return needs;
    }

    void alsoNeeds(Collection<UnitName> names) {
        needs.addAll(names);
    }

    boolean hasUnitsToTry() throws IOException {
        return precompiled().isPresent();
    }

    /** Takes the precompiled units if they fit, and else gives them up for good. */
    void tryUnits(VisibleUnits others) throws IOException {
        Optional<Library.Units> units = precompiled.orElseThrow().fittedTo(others);
        precompiled = Optional.empty();
        needs.clear();
        knowsItsNeeds = false;
        units.ifPresent(fitting -> given = new LibraryUnits(library, fitting, Set.of(), true));
    }

    /** Compiles what is wanted now. It may run on any thread, and its result is for {@link #accept}. */
    Callable<LibraryUnits> compilation(VisibleUnits others) {
        Demand demand = demand();
        latest = demand;
        BuildException known = failures.get(demand);
        if (known != null) {
            return () -> {
                throw known;
            };
        }
        return () -> library.withSources(spec -> new LibraryUnits(
                library,
                Library.Units.of(context.engine().build(request(spec, others, demand), context.log())),
                demand.units().orElse(Set.of()),
                demand.units().isEmpty()));
    }

    void accept(LibraryUnits more) {
        given = more.failing(given.failed());
    }

    /** Notes that the latest compilation failed, so that the same is not tried again. */
    void reject(BuildException failure) {
        failures.put(latest, failure);
    }

    /** After any library's failure, forgets what is wanted and not built. Returns whether any of those units had not been given up before. */
    boolean giveUp() {
        Set<UnitName> failed = new HashSet<>(given.failed());
        boolean more = failed.addAll(wanted.stream().filter(given::isPending).toList());
        wanted.removeIf(given::isPending);
        given = given.failing(failed);
        needs.clear();
        knowsItsNeeds = false;
        return more;
    }

    /** Whether it has the unit for this target, which takes a scan at most. */
    public boolean has(UnitName name, VisibleUnits others) throws IOException {
        if (!given.isPending(name)) {
            return given.has(name);
        }
        if (precompiled().isPresent()) {
            return precompiled.orElseThrow().names().contains(name);
        }
        if (!scanned.containsKey(name)) {
            scanned.put(name, library.withSources(spec -> {
                try {
                    return buildable(spec, others, new Demand(Optional.of(Set.of(name)), Set.of()))
                            .contains(name);
                } catch (FileChanged e) {
                    throw e;
                } catch (BuildException e) {
                    context.log()
                            .debug("Unit " + name + " of " + library.describe() + " cannot be built: "
                                    + e.getMessage());
                    return false;
                }
            }));
        }
        return scanned.getOrDefault(name, false);
    }

    /** All its units, likewise. */
    public Set<UnitName> unitNames(VisibleUnits others) throws IOException {
        if (given.complete()) {
            return given.units().compiled().keySet();
        }
        return precompiled().isPresent()
                ? precompiled.orElseThrow().names()
                : library.withSources(spec -> buildable(spec, others, Demand.EVERYTHING));
    }

    private Set<UnitName> buildable(ModuleSpec spec, VisibleUnits others, Demand demand) throws IOException {
        return context.engine().buildableUnits(request(spec, others, demand), context.log());
    }

    private Demand demand() {
        return new Demand(
                wantsAll ? Optional.empty() : Optional.of(Set.copyOf(wanted)),
                given.units().compiled().keySet());
    }

    private BuildRequest request(ModuleSpec spec, VisibleUnits others, Demand demand) {
        return context.request(library.origin(), spec, others, demand);
    }

    private Optional<Library.Precompiled> precompiled() throws IOException {
        if (!opened) {
            precompiled = library.precompiled();
            opened = true;
        }
        return precompiled;
    }
}

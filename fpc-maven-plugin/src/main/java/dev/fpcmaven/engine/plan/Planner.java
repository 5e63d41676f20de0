package dev.fpcmaven.engine.plan;

import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.DoubtfulUnits;
import dev.fpcmaven.source.ModuleSources;
import dev.fpcmaven.source.OtherUnits;
import dev.fpcmaven.source.scan.Dialect;
import dev.fpcmaven.source.scan.Discoveries;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceScanner;
import dev.fpcmaven.source.scan.Use;
import dev.fpcmaven.source.tree.CompilerPaths;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes a {@link Plan}. Which units the dependencies have is known only once they are asked, so it may take several rounds. */
public final class Planner {
    private final BuildContext context;
    private final Upstream upstream;
    private final SourceScanner scanner;

    public Planner(BuildContext context, SourceTree tree, boolean cautious, Discoveries discoveries) {
        this.context = context;
        this.upstream = context.upstream();
        this.scanner = new SourceScanner(
                tree,
                new Dialect(
                        context.symbols(),
                        context.settings().effectiveMode(),
                        context.namespaces(),
                        cautious,
                        discoveries),
                new CompilerPaths(
                        context.setup().includeFolders(), context.setup().libraryFolders()));
    }

    /** What the demand leads to, with nothing built. */
    public Reach reach() throws IOException {
        return Reach.of(select(), context);
    }

    /** The same, less the units that lack another. */
    public Set<UnitName> buildableUnits() throws IOException {
        ModuleSources found = select();
        Set<UnitName> units = new TreeSet<>(found.units().keySet());
        units.removeAll(incomplete(found).keySet());
        return units;
    }

    /** Those that may be to blame for a failure of this plan, or of making it, and may not be needed. */
    public Set<UnitName> doubtfulUnits(Set<UnitName> faulty) {
        return DoubtfulUnits.of(scanner, context.request().demand().units(), upstream.failedUnits(), faulty);
    }

    /** Scans the sources, and has the dependencies build the units that those reach. */
    public Plan plan() throws IOException {
        Set<UnitName> replaced = context.implicitUnitsOfDependencies();
        while (true) {
            ModuleSources found = select();
            if (!context.isDependency()) {
                refuseDamaged(found.unreadable());
            }
            refuseTakenNames(found);
            Map<UnitName, UnitName> leftOut = context.isDependency() ? incomplete(found) : Map.of();
            List<ScannedSource> buildable = Stream.concat(
                            found.units().values().stream().filter(unit -> !leftOut.containsKey(unit.name())),
                            found.binaries().stream())
                    .toList();
            Set<UnitName> sought = soughtBy(buildable, found);
            sought.addAll(leftOut.values());
            if (provided(sought)) {
                continue;
            }
            refuseForbiddenUses(buildable);
            List<PlannedSource> sources = new ArrayList<>();
            for (ScannedSource source : buildable) {
                sources.add(PlannedSource.of(source, scanner, context));
            }
            UnitGraph graph = new UnitGraph(sources, replaced, context);

            if (!provided(graph.externals().keySet())) {
                sought.addAll(notThroughDependencies(graph));
                return new Plan(
                        scanner.tree(),
                        sources,
                        graph,
                        new ProgramSettings(context, sources, graph),
                        Reach.of(found, context),
                        sought,
                        leftOut,
                        found.unreadable(),
                        scanner.dialect().discoveries().avoided());
            }
        }
    }

    /** What a dependency's unit uses may be another unit by the next build, and must not then be built for nothing. */
    private static Set<UnitName> notThroughDependencies(UnitGraph graph) {
        Set<UnitName> names = new HashSet<>(graph.externals().keySet());
        graph.externals().values().stream()
                .flatMap(Optional::stream)
                .filter(unit -> !unit.origin().equals(Origin.COMPILER))
                .forEach(unit -> unit.uses().forEach(names::remove));
        return names;
    }

    public ModuleSources select() throws IOException {
        boolean checksNames = !context.arguments().contains("-Un");
        Optional<Set<UnitName>> wanted = context.request().demand().units();
        return wanted.isPresent()
                ? ModuleSources.reachedFrom(wanted.get(), scanner, context.otherUnits(), checksNames)
                : ModuleSources.of(
                        scanner, context.request().product().binaryKinds(), context.otherUnits(), checksNames);
    }

    /** Whether any of the units had yet to be built, which may change what the sources mean. */
    private boolean provided(Set<UnitName> names) throws IOException {
        List<UnitName> pending = names.stream().filter(upstream::isPending).toList();
        if (!pending.isEmpty()) {
            upstream.provide(pending);
        }
        return !pending.isEmpty();
    }

    /** For each use, the names that the compiler tries before it finds the unit among the module's own or the others. */
    private Set<UnitName> soughtBy(List<ScannedSource> sources, ModuleSources found) {
        Set<UnitName> names = new TreeSet<>();
        OtherUnits others = context.otherUnits();
        for (ScannedSource source : sources) {
            for (Use use : source.uses()) {
                for (UnitName name : use.candidates()) {
                    if (found.units().containsKey(name)) {
                        break;
                    }
                    names.add(name);
                    if (others.has(name)) {
                        break;
                    }
                }
            }
        }
        return names;
    }

    /** A fragment that nothing includes is only warned of. A file that is no Pascal at all may be hiding a unit and its tests. */
    private static void refuseDamaged(List<ScannedSource> unreadable) {
        List<String> errors = unreadable.stream()
                .flatMap(source -> source.damage().stream())
                .map(Diagnostic::toString)
                .toList();
        if (!errors.isEmpty()) {
            throw new BuildException("Compilation failed:\n" + String.join("\n", errors));
        }
    }

    private void refuseForbiddenUses(List<ScannedSource> sources) {
        for (ScannedSource source : sources) {
            for (Use use : source.uses()) {
                Optional<String> refusal = use.certain() ? upstream.refusalOf(use.unit()) : Optional.empty();
                if (refusal.isPresent()) {
                    throw new BuildException(source.file() + " cannot use " + use.unit() + ".\n" + refusal.get());
                }
            }
        }
    }

    private void refuseTakenNames(ModuleSources found) throws IOException {
        for (ScannedSource unit : found.units().values()) {
            Optional<String> owner = upstream.ownerOf(unit.name());
            if (owner.isPresent()) {
                throw new BuildException(
                        "Unit " + unit.name() + " is both in this module (" + unit.file() + ") and in " + owner.get()
                                + ".\nA program can hold only one unit of a name. Rename yours, or exclude the dependency in pom.xml.");
            }
        }
    }

    private Map<UnitName, UnitName> incomplete(ModuleSources found) {
        OtherUnits others = context.otherUnits();
        Predicate<UnitName> isThere = name -> found.units().containsKey(name) || others.has(name);
        Function<UnitName, List<UnitName>> uses =
                name -> Objects.requireNonNull(found.units().get(name)).uses().stream()
                        .filter(Use::certain)
                        .map(use -> use.candidates().stream()
                                .filter(isThere)
                                .findFirst()
                                .orElse(use.unit()))
                        .toList();
        Map<UnitName, UnitName> lacking = new TreeMap<>();
        for (UnitName unit : found.units().keySet()) {
            uses.apply(unit).stream().filter(isThere.negate()).forEach(used -> lacking.putIfAbsent(unit, used));
        }
        return LeftOut.spread(lacking, found.units().keySet(), uses);
    }
}

package dev.fpcmaven.engine.plan;

import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.InstalledUnits;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.StronglyConnected;
import dev.fpcmaven.source.scan.Use;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A module's sources and every unit that they reach, as cycles in build order. Compiled units from elsewhere are in it
 * too: a change far down in a dependency must reach the key, and an installed unit may use one that the module replaces.
 */
public final class UnitGraph {
    private final BuildContext context;
    private final Map<UnitName, Node> nodes = new HashMap<>();
    private final Map<UnitName, Optional<CompiledUnit>> externals = new TreeMap<>();
    private final Map<Node, UnitCycle> cycleOf = new HashMap<>();
    private final List<UnitCycle> cycles = new ArrayList<>();
    private final Set<UnitName> implicitOfDependencies;

    private static final class Node {
        private final UnitName name;
        private final Optional<PlannedSource> own;
        private final Optional<CompiledUnit> external;
        private List<Node> edges = List.of();

        Node(UnitName name, Optional<PlannedSource> own, Optional<CompiledUnit> external) {
            this.name = name;
            this.own = own;
            this.external = external;
        }
    }

    UnitGraph(List<PlannedSource> sources, Set<UnitName> implicitOfDependencies, BuildContext context) {
        this.implicitOfDependencies = implicitOfDependencies;
        this.context = context;

        List<Node> roots = new ArrayList<>();
        for (PlannedSource source : sources) {
            Node node = new Node(source.name(), Optional.of(source), Optional.empty());
            roots.add(node);
            if (source.isUnit()) {
                nodes.put(source.name(), node);
            }
        }
        for (List<Node> members : StronglyConnected.components(roots, this::connect)) {
            members.sort(Comparator.comparing(node -> node.name));
            Map<UnitCycle, UnitName> used = new LinkedHashMap<>();
            for (Node node : members) {
                for (Node other : node.edges) {
                    // Only the members of this cycle have none yet.
                    if (cycleOf.containsKey(other)) {
                        used.putIfAbsent(cycle(other), other.name);
                    }
                }
            }
            UnitCycle cycle = new UnitCycle(
                    members.stream().flatMap(node -> node.own.stream()).toList(),
                    members.stream().flatMap(node -> node.external.stream()).toList(),
                    used);
            members.forEach(node -> cycleOf.put(node, cycle));
            cycles.add(cycle);
        }
    }

    /** Each cycle comes after all that it depends on. */
    public List<UnitCycle> cycles() {
        return cycles;
    }

    /** Every name that was looked for outside the module, with what was found. */
    public Map<UnitName, Optional<CompiledUnit>> externals() {
        return externals;
    }

    /** The folders of the dependencies' units. */
    public List<Path> upstreamFolders() {
        return externals.values().stream()
                .flatMap(Optional::stream)
                .filter(unit -> !unit.origin().equals(Origin.COMPILER))
                .map(CompiledUnit::folder)
                .distinct()
                .toList();
    }

    /** The folders on the compiler's own path that have a unit in use, in the path's order. */
    public List<Path> installedFolders() {
        Set<Path> used = new HashSet<>(context.installed().foldersOfImplicitUnits());
        externals.values().forEach(unit -> unit.ifPresent(found -> used.add(found.folder())));
        return context.setup().unitFolders().stream().filter(used::contains).toList();
    }

    /** Whether a unit of this name is in the module, or is reached from it. */
    public boolean has(UnitName name) {
        return nodes.containsKey(name);
    }

    /** All such names, in order. */
    public List<UnitName> names() {
        return nodes.values().stream().map(node -> node.name).sorted().toList();
    }

    public UnitCycle cycleOf(UnitName unit) {
        return cycle(Objects.requireNonNull(nodes.get(unit)));
    }

    public Optional<PlannedSource> ownUnit(UnitName name) {
        return Optional.ofNullable(nodes.get(name)).flatMap(node -> node.own);
    }

    /** The unit that a name means: itself if that is anywhere, or else the first that a default namespace makes of it. */
    public Optional<UnitName> meaningOf(Use use) {
        return use.candidates().stream()
                .filter(name -> resolve(name).isPresent())
                .findFirst();
    }

    /** The module's own sources that a source reaches, each after those that it uses. */
    public List<PlannedSource> reachedBy(PlannedSource source) {
        return cyclesReachedBy(List.of(source)).stream()
                .flatMap(cycle -> cycle.members().stream())
                .toList();
    }

    /** The units that some sources reach, wherever they are from. */
    public Set<UnitName> namesReachedBy(List<PlannedSource> sources) {
        Set<UnitName> names = new HashSet<>();
        for (UnitCycle cycle : cyclesReachedBy(sources)) {
            cycle.members().stream().filter(PlannedSource::isUnit).forEach(unit -> names.add(unit.name()));
            cycle.externals().forEach(unit -> names.add(unit.name()));
        }
        return names;
    }

    /** Their own cycles and all that those depend on, in build order. */
    public List<UnitCycle> cyclesReachedBy(List<PlannedSource> sources) {
        Set<String> paths = sources.stream().map(PlannedSource::path).collect(Collectors.toSet());
        List<UnitCycle> own = cycles.stream()
                .filter(cycle -> cycle.members().stream().anyMatch(member -> paths.contains(member.path())))
                .toList();
        return StronglyConnected.components(own, cycle -> List.copyOf(cycle.dependencies())).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Whether the cycle's key covers a unit, as it must for every unit that the compiler turns out to have used. */
    public boolean covers(UnitCycle user, UnitName name) {
        if (InstalledUnits.isImplicit(name)) {
            return true;
        }
        Node node = nodes.get(name);
        if (node == null) {
            return false;
        }
        UnitCycle wanted = cycle(node);
        Set<UnitCycle> seen = new HashSet<>(List.of(user));
        Deque<UnitCycle> pending = new ArrayDeque<>(seen);
        for (UnitCycle cycle = pending.poll(); cycle != null; cycle = pending.poll()) {
            if (cycle == wanted || cycle.dependencies().contains(wanted)) {
                return true;
            }
            cycle.dependencies().stream().filter(seen::add).forEach(pending::add);
        }
        return false;
    }

    private UnitCycle cycle(Node node) {
        return Objects.requireNonNull(cycleOf.get(node));
    }

    private List<Node> connect(Node node) {
        Set<UnitName> names =
                new TreeSet<>(node.external.map(CompiledUnit::uses).orElse(List.of()));
        node.own.ifPresent(source -> {
            for (Use use : source.source().uses()) {
                meaningOf(use).ifPresent(names::add);
            }
            addReplaced(InstalledUnits.IMPLICIT_IN_UNITS, names);
            if (CompilerArguments.hasSyntaxOption(context.arguments(), 'k')) {
                names.addAll(List.of(UnitName.of("fpcylix"), UnitName.of("dynlibs")));
            }
            if (!source.isUnit()) {
                addReplaced(InstalledUnits.IMPLICIT_IN_BINARIES, names);
                context.valuesOf("-Fa").forEach(name -> names.add(UnitName.of(name)));
            }
        });
        node.edges = names.stream().flatMap(name -> resolve(name).stream()).toList();
        return node.edges;
    }

    /** The installed ones are part of the compiler's own key. */
    private void addReplaced(List<UnitName> implicit, Set<UnitName> names) {
        for (UnitName name : implicit) {
            if (ownUnit(name).isPresent() || implicitOfDependencies.contains(name)) {
                names.add(name);
            }
        }
    }

    private Optional<Node> resolve(UnitName name) {
        if (!nodes.containsKey(name) && !externals.containsKey(name)) {
            Optional<CompiledUnit> found = context.external(name);
            externals.put(name, found);
            found.ifPresent(unit -> nodes.put(name, new Node(unit.name(), Optional.empty(), found)));
        }
        return Optional.ofNullable(nodes.get(name));
    }
}

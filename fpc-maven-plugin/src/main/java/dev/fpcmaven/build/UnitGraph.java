package dev.fpcmaven.build;

import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.Cycles;
import dev.fpcmaven.source.Use;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A module's sources and every unit that they reach, as groups in build order. Compiled units from elsewhere are in it
 * too: a change far down in a dependency must reach the key, and an installed unit may use one that the module replaces.
 */
final class UnitGraph {
    private final BuildContext context;
    private final Map<UnitName, Node> nodes = new HashMap<>();
    private final Map<UnitName, Optional<CompiledUnit>> externals = new TreeMap<>();
    private final Map<Node, Group> groupOf = new HashMap<>();
    private final List<Group> groups = new ArrayList<>();
    private final List<String> namespaces;

    private static final class Node {
        private final UnitName name;
        private final Optional<Compilable> own;
        private final Optional<CompiledUnit> external;
        private List<Node> edges = List.of();

        Node(UnitName name, Optional<Compilable> own, Optional<CompiledUnit> external) {
            this.name = name;
            this.own = own;
            this.external = external;
        }
    }

    UnitGraph(List<Compilable> sources, BuildContext context) {
        this.context = context;
        this.namespaces = context.valuesOf("-FN");
        List<Node> roots = new ArrayList<>();
        for (Compilable source : sources) {
            Node node = new Node(source.name(), Optional.of(source), Optional.empty());
            roots.add(node);
            if (source.isUnit()) {
                nodes.put(source.name(), node);
            }
        }
        for (List<Node> cycle : Cycles.components(roots, this::connect)) {
            cycle.sort(Comparator.comparing(node -> node.name));
            Group group = new Group(
                    cycle.stream().flatMap(node -> node.own.stream()).toList(),
                    cycle.stream().flatMap(node -> node.external.stream()).toList());
            cycle.forEach(node -> groupOf.put(node, group));
            for (Node node : cycle) {
                for (Node used : node.edges) {
                    if (group(used) != group) {
                        group.dependOn(group(used), used.name);
                    }
                }
            }
            groups.add(group);
        }
    }

    /** Each group comes after all that it depends on. */
    List<Group> groups() {
        return groups;
    }

    /** Every name that was looked for outside the module, with what was found. */
    Map<UnitName, Optional<CompiledUnit>> externals() {
        return externals;
    }

    /** The folders of the dependencies' units. */
    List<Path> upstreamFolders() {
        return externals.values().stream()
                .flatMap(Optional::stream)
                .filter(unit -> !unit.origin().equals(InstalledUnits.ORIGIN))
                .map(CompiledUnit::folder)
                .distinct()
                .toList();
    }

    /** The folders on the compiler's own path that have a unit in use, in the path's order. */
    List<Path> installedFolders() {
        Set<Path> used = new HashSet<>(context.installed().foldersOfImplicitUnits());
        externals.values().forEach(unit -> unit.ifPresent(found -> used.add(found.folder())));
        return context.setup().unitFolders().stream().filter(used::contains).toList();
    }

    /** Whether a unit of this name is in the module, or is reached from it. */
    boolean has(UnitName name) {
        return nodes.containsKey(name);
    }

    Optional<Compilable> ownUnit(UnitName name) {
        return Optional.ofNullable(nodes.get(name)).flatMap(node -> node.own);
    }

    /** Whether the group's key covers a unit, as it must for every unit that the compiler turns out to have used. */
    boolean covers(Group user, UnitName name) {
        if (InstalledUnits.IMPLICIT_IN_UNITS.contains(name) || InstalledUnits.IMPLICIT_IN_BINARIES.contains(name)) {
            return true;
        }
        Node node = nodes.get(name);
        if (node == null) {
            return false;
        }
        Group wanted = group(node);
        Set<Group> seen = new HashSet<>(List.of(user));
        Deque<Group> pending = new ArrayDeque<>(seen);
        for (Group group = pending.poll(); group != null; group = pending.poll()) {
            if (group == wanted || group.dependencies().contains(wanted)) {
                return true;
            }
            group.dependencies().stream().filter(seen::add).forEach(pending::add);
        }
        return false;
    }

    private Group group(Node node) {
        return Objects.requireNonNull(groupOf.get(node));
    }

    private List<Node> connect(Node node) {
        Set<UnitName> names =
                new TreeSet<>(node.external.map(CompiledUnit::uses).orElse(List.of()));
        node.own.ifPresent(source -> {
            for (Use use : source.source().uses()) {
                names.add(use.unit());
                namespaces.forEach(prefix -> names.add(UnitName.of(prefix + "." + use.unit())));
            }
            addReplaced(InstalledUnits.IMPLICIT_IN_UNITS, names);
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
            if (ownUnit(name).isPresent()
                    || context.request().upstream().reservedNames().containsKey(name)) {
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

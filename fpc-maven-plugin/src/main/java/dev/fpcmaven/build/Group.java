package dev.fpcmaven.build;

import dev.fpcmaven.io.Digest;
import dev.fpcmaven.model.UnitName;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Units that use each other, and so are compiled together and share one key. A program is a group of its own. */
final class Group {
    /**
     * A finished group and all that it reaches, as others see it.
     *
     * @param compile changes when its users must be recompiled
     * @param link changes when programs must be relinked
     */
    record Fingerprint(Digest compile, Digest link) {}

    private final List<Compilable> members;
    private final List<CompiledUnit> externals;
    private final Map<Group, UnitName> dependencies = new LinkedHashMap<>();
    private @Nullable Fingerprint fingerprint;

    Group(List<Compilable> members, List<CompiledUnit> externals) {
        this.members = members;
        this.externals = externals;
    }

    /** The module's own sources. None, for a group of installed or upstream units. */
    List<Compilable> members() {
        return members;
    }

    List<CompiledUnit> externals() {
        return externals;
    }

    boolean isBinary() {
        return !members.isEmpty() && !members.get(0).isUnit();
    }

    long weight() {
        return members.stream().mapToLong(Compilable::weight).sum();
    }

    void dependOn(Group other, UnitName through) {
        dependencies.putIfAbsent(other, through);
    }

    Set<Group> dependencies() {
        return dependencies.keySet();
    }

    boolean isSettled() {
        return fingerprint != null;
    }

    boolean canSettle() {
        for (Group dependency : dependencies.keySet()) {
            if (!dependency.isSettled()) {
                return false;
            }
        }
        return true;
    }

    /** What this group takes from each unit that it uses. All of them must be settled. */
    Map<UnitName, Digest> usedUnits() {
        Map<UnitName, Digest> used = new TreeMap<>();
        dependencies.forEach((group, name) -> used.put(
                name,
                isBinary() ? group.fingerprint().link() : group.fingerprint().compile()));
        externals.forEach(unit -> used.put(unit.name(), Digest.ofParts(unit.ppu())));
        return used;
    }

    /** Marks the group finished, with its members compiled to these units. */
    void settle(List<CompiledUnit> own) {
        Digest.Builder compile = Digest.builder();
        Digest.Builder link = Digest.builder();
        for (List<CompiledUnit> units : List.of(own, externals)) {
            for (CompiledUnit unit : units) {
                compile.add(unit.name().lowerCase()).add(unit.ppu());
                link.add(unit.ppu()).add(unit.linked());
            }
        }
        for (Group dependency : dependencies.keySet()) {
            compile.add(dependency.fingerprint().compile());
            link.add(dependency.fingerprint().link());
        }
        fingerprint = new Fingerprint(compile.build(), link.build());
    }

    private Fingerprint fingerprint() {
        return Objects.requireNonNull(fingerprint, "not settled");
    }
}

package dev.fpcmaven.engine.plan;

import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.model.UnitName;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Units that use each other, and so are compiled together and share one key. A program is a cycle of its own. */
public final class UnitCycle {
    /**
     * A finished cycle and all that it reaches, as others see it.
     *
     * @param compile changes when its users must be recompiled
     * @param link changes when programs must be relinked
     */
    record Fingerprint(Digest compile, Digest link) {}

    private final List<PlannedSource> members;
    private final List<CompiledUnit> externals;
    private final Map<UnitCycle, UnitName> dependencies = new LinkedHashMap<>();
    private @Nullable Fingerprint fingerprint;

    UnitCycle(List<PlannedSource> members, List<CompiledUnit> externals) {
        this.members = members;
        this.externals = externals;
    }

    /** The module's own sources. None, for a cycle of installed or upstream units. */
    public List<PlannedSource> members() {
        return members;
    }

    List<CompiledUnit> externals() {
        return externals;
    }

    public boolean isBinary() {
        return !members.isEmpty() && !members.get(0).isUnit();
    }

    public long weight() {
        return members.stream().mapToLong(PlannedSource::weight).sum();
    }

    void dependOn(UnitCycle other, UnitName through) {
        dependencies.putIfAbsent(other, through);
    }

    public Set<UnitCycle> dependencies() {
        return dependencies.keySet();
    }

    public boolean isSettled() {
        return fingerprint != null;
    }

    public boolean canSettle() {
        for (UnitCycle dependency : dependencies.keySet()) {
            if (!dependency.isSettled()) {
                return false;
            }
        }
        return true;
    }

    /** What this cycle takes from each unit that it uses. All of them must be settled. */
    public Map<UnitName, Digest> usedUnits() {
        Map<UnitName, Digest> used = new TreeMap<>();
        dependencies.forEach((cycle, name) -> used.put(
                name,
                isBinary() ? cycle.fingerprint().link() : cycle.fingerprint().compile()));
        externals.forEach(unit -> used.put(unit.name(), Digest.ofParts(unit.ppu())));
        return used;
    }

    /** Marks the cycle finished, with its members compiled to these units. */
    public void settle(List<CompiledUnit> own) {
        Digest.Builder compile = Digest.builder();
        Digest.Builder link = Digest.builder();
        for (List<CompiledUnit> units : List.of(own, externals)) {
            for (CompiledUnit unit : units) {
                compile.add(unit.name().lowerCase()).add(unit.ppu());
                link.add(unit.ppu()).add(unit.linked());
            }
        }
        for (UnitCycle dependency : dependencies.keySet()) {
            compile.add(dependency.fingerprint().compile());
            link.add(dependency.fingerprint().link());
        }
        fingerprint = new Fingerprint(compile.build(), link.build());
    }

    private Fingerprint fingerprint() {
        return Objects.requireNonNull(fingerprint, "not settled");
    }
}

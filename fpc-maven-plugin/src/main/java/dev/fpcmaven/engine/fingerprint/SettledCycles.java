package dev.fpcmaven.engine.fingerprint;

import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.UnitCycle;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.HashedFile;
import dev.fpcmaven.model.UnitName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The cycles that one attempt has finished with, and what each means for the keys of those that use it. */
public final class SettledCycles {
    /**
     * A finished cycle and all that it reaches, as others see it.
     *
     * @param compile changes when its users must be recompiled
     * @param link changes when programs must be relinked
     */
    private record Fingerprint(Digest compile, Digest link) {}

    private final Map<UnitCycle, Fingerprint> fingerprints = new HashMap<>();

    private final boolean linking;

    public SettledCycles(Plan plan) {
        this.linking = plan.unitCount() < plan.sources().size();
    }

    public boolean contains(UnitCycle cycle) {
        return fingerprints.containsKey(cycle);
    }

    public boolean containsAllUsedBy(UnitCycle cycle) {
        return fingerprints.keySet().containsAll(cycle.dependencies());
    }

    /** Adds a cycle whose members were compiled to these units. All that it uses must be here already. */
    public void add(UnitCycle cycle, List<CompiledUnit> own) {
        Digest.Builder compile = Digest.builder();
        List<HashedFile> linked = new ArrayList<>();
        for (List<CompiledUnit> units : List.of(own, cycle.externals())) {
            for (CompiledUnit unit : units) {
                compile.add(unit.name().lowerCase()).add(unit.ppu().digest());
                linked.addAll(unit.files());
            }
        }
        List<Fingerprint> used =
                cycle.dependencies().stream().map(this::fingerprint).toList();
        for (Fingerprint dependency : used) {
            compile.add(dependency.compile());
        }
        Digest.Builder link = Digest.builder();
        // Object files are large, and only a program's key needs them.
        if (linking) {
            linked.forEach(file -> link.add(file.digest()));
            used.forEach(dependency -> link.add(dependency.link()));
        }
        fingerprints.put(cycle, new Fingerprint(compile.build(), link.build()));
    }

    /** What a cycle takes from each unit that it uses. */
    Map<UnitName, Digest> usedBy(UnitCycle cycle) {
        Map<UnitName, Digest> used = new TreeMap<>();
        cycle.used()
                .forEach((other, name) -> used.put(
                        name,
                        cycle.isBinary()
                                ? fingerprint(other).link()
                                : fingerprint(other).compile()));
        cycle.externals().forEach(unit -> used.put(unit.name(), unit.ppu().digest()));
        return used;
    }

    private Fingerprint fingerprint(UnitCycle cycle) {
        return Objects.requireNonNull(fingerprints.get(cycle), "not settled");
    }
}

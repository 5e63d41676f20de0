package dev.fpcmaven.engine.fingerprint;

import dev.fpcmaven.compiler.ppu.PpuSurface;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.UnitCycle;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.HashedFile;
import dev.fpcmaven.model.UnitName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The cycles that one attempt has finished with, and what each means for the keys of those that use it. */
public final class SettledCycles {
    /**
     * A finished cycle and all that it reaches, as others see it.
     *
     * @param compile changes when its users must be recompiled
     * @param resources changes when programs must be recompiled to take in other resources
     * @param link changes when programs must be relinked
     */
    private record Fingerprint(PpuSurface compile, Digest resources, Digest link) {}

    private final Map<UnitCycle, Fingerprint> fingerprints = new HashMap<>();
    private final BuildContext context;
    private final boolean linking;

    public SettledCycles(BuildContext context, Plan plan) {
        this.context = context;
        this.linking = plan.hasBinaries();
    }

    public boolean contains(UnitCycle cycle) {
        return fingerprints.containsKey(cycle);
    }

    public boolean containsAllUsedBy(UnitCycle cycle) {
        return fingerprints.keySet().containsAll(cycle.dependencies());
    }

    /** Adds a cycle whose members were compiled to these units. All that it uses must be here already. */
    public void add(UnitCycle cycle, List<CompiledUnit> own) {
        Digest.Builder code = Digest.builder();
        Digest.Builder lines = Digest.builder();
        Digest.Builder resources = Digest.builder();
        Digest.Builder link = Digest.builder();
        for (CompiledUnit unit :
                Stream.concat(own.stream(), cycle.externals().stream()).toList()) {
            PpuSurface surface = unit.surface();
            code.add(unit.name().lowerCase()).add(surface.code());
            lines.add(unit.name().lowerCase()).add(surface.lines());
            // Object files are large, and only a program's key needs them.
            if (linking) {
                unit.files().forEach(file -> link.add(file.digest()));
                unit.linked().stream()
                        .filter(file -> !isForTheLinker(file))
                        .forEach(file -> resources.add(file.digest()));
            }
        }
        for (UnitCycle dependency : cycle.dependencies()) {
            Fingerprint used = fingerprint(dependency);
            code.add(used.compile().code());
            lines.add(used.compile().lines());
            resources.add(used.resources());
            link.add(used.link());
        }
        fingerprints.put(
                cycle, new Fingerprint(new PpuSurface(code.build(), lines.build()), resources.build(), link.build()));
    }

    /** Adds a cycle that its users will compile for themselves, so that only what goes into it counts. */
    public void addSources(UnitCycle cycle, Digest inputs) {
        Digest all = Digest.builder()
                .add(inputs)
                .addAll(cycle.dependencies().stream()
                        .map(used -> fingerprint(used).link())
                        .toList())
                .build();
        fingerprints.put(cycle, new Fingerprint(PpuSurface.whole(all), all, all));
    }

    /** What a cycle takes from each unit that it uses. */
    Map<UnitName, Digest> usedBy(UnitCycle cycle) {
        boolean debugInfo = context.hasDebugInfo(cycle);
        Map<UnitName, Digest> used = new TreeMap<>();
        cycle.used()
                .forEach((other, name) -> used.put(
                        name,
                        cycle.isBinary()
                                ? fingerprint(other).link()
                                : fingerprint(other).compile().seenBy(debugInfo)));
        cycle.externals().forEach(unit -> used.put(unit.name(), unit.ppu().digest()));
        return used;
    }

    /** What the compiler, as against the linker, takes from the units that a program uses. */
    List<Digest> compiledInto(UnitCycle program) {
        boolean debugInfo = context.hasDebugInfo(program);
        return program.dependencies().stream()
                .map(this::fingerprint)
                .flatMap(used -> Stream.of(used.compile().seenBy(debugInfo), used.resources()))
                .toList();
    }

    private static boolean isForTheLinker(HashedFile file) {
        return Set.of(".o", ".a", ".rsj").contains(FileTrees.extension(FileTrees.name(file.path())));
    }

    private Fingerprint fingerprint(UnitCycle cycle) {
        return Objects.requireNonNull(fingerprints.get(cycle), "not settled");
    }
}

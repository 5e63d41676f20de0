package dev.fpcmaven.engine.fingerprint;

import dev.fpcmaven.compiler.ppu.PpuSurface;
import dev.fpcmaven.engine.plan.Asset;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.Plan;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.ProgramSettings;
import dev.fpcmaven.engine.plan.UnitCycle;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.ModuleSources;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Compares a cycle with how it was last built. */
public final class Freshness {
    private final BuildContext context;
    private final Map<String, SourceRecord> previous;
    private final SettledCycles settled;
    private final ProgramSettings programSettings;
    private final Digest compiler;
    private final Digest settings;
    private final Digest besides;
    private final Map<UnitCycle, Digest> ownKeys = new HashMap<>();

    public Freshness(BuildContext context, Map<String, SourceRecord> previous, SettledCycles settled, Plan plan) {
        this(context, previous, settled, plan, Digest.builder().build());
    }

    /** With something more that every key is to cover. */
    public Freshness(
            BuildContext context,
            Map<String, SourceRecord> previous,
            SettledCycles settled,
            Plan plan,
            Digest besides) {
        this.besides = besides;
        this.programSettings = plan.programSettings();
        this.context = context;
        this.settled = settled;
        this.previous = previous;
        this.compiler = context.compilerKey().digest();
        this.settings = context.settingsKey();
    }

    public Digest ownKey(UnitCycle cycle) {
        return ownKeys.computeIfAbsent(cycle, key -> ownKey(cycle, PlannedSource::digest));
    }

    private Digest ownKey(UnitCycle cycle, Function<PlannedSource, Digest> digest) {
        return Digest.builder()
                .add(compiler)
                .add(settings)
                .add(besides)
                .add(cycle.isBinary() ? context.libraries().hash().digest() : "")
                .add(
                        cycle.isBinary()
                                ? programSettings.directivesFor(cycle.members().get(0))
                                        + ModuleSources.outputNameOf(
                                                cycle.members().get(0).source(), context.settings())
                                : "")
                .addAll(cycle.members().stream().map(digest).toList())
                .build();
    }

    /** The whole key, once all that the cycle uses is settled. */
    public SourceRecord.Key key(UnitCycle cycle) {
        return new SourceRecord.Key(
                ownKey(cycle),
                Digest.builder().addAll(settled.usedBy(cycle).values()).build());
    }

    /** The part of a program's key that the compiler reads. While it stands, only the linker has anything new to do. */
    public Digest keyBeforeLinking(UnitCycle program) {
        return Digest.builder()
                .add(ownKey(program))
                .addAll(settled.compiledInto(program))
                .build();
    }

    /** The key that the cycle's first member was last built under. */
    public Optional<SourceRecord.Key> previousKey(UnitCycle cycle) {
        return Optional.ofNullable(previous.get(cycle.members().get(0).path())).map(SourceRecord::key);
    }

    /** Why the last build's output cannot stay, if it cannot. */
    public Optional<RebuildReason> staleness(UnitCycle cycle, SourceRecord.Key key) {
        for (PlannedSource member : cycle.members()) {
            SourceRecord record = previous.get(member.path());
            if (record == null || !record.key().equals(key)) {
                return Optional.of(ownChange(cycle).orElseGet(() -> usedChange(cycle)));
            }
            for (Output output : record.outputs()) {
                if (!output.isIntact(context.layout())) {
                    return Optional.of(new RebuildReason.OutputDamaged(output.name()));
                }
            }
        }
        return Optional.empty();
    }

    /**
     * The members of a cycle that have been edited, if the others' output may still be right: it is intact, the cycle
     * has the members and settings that it had, and no interface looks different. Otherwise none.
     */
    public List<PlannedSource> editedBodies(UnitCycle cycle) {
        Optional<SourceRecord.Key> before = previousKey(cycle);
        if (cycle.members().size() == 1 || before.isEmpty()) {
            return List.of();
        }
        List<PlannedSource> edited = new ArrayList<>();
        for (PlannedSource member : cycle.members()) {
            SourceRecord record = previous.get(member.path());
            if (record == null
                    || !record.key().equals(before.get())
                    || record.interfaceHash() != member.source().figures().interfaceHash()) {
                return List.of();
            }
            if (!record.source().equals(member.digest())) {
                edited.add(member);
            } else if (!record.outputs().stream().allMatch(output -> output.isIntact(context.layout()))) {
                return List.of();
            }
        }
        Digest unedited = ownKey(
                cycle,
                member -> Objects.requireNonNull(previous.get(member.path())).source());
        return unedited.equals(before.get().own())
                        && edited.size() < cycle.members().size()
                ? edited
                : List.of();
    }

    /** What changed in the cycle itself, if anything did. */
    public Optional<RebuildReason> ownChange(UnitCycle cycle) {
        return cycle.members().stream()
                .flatMap(member -> ownChange(member).stream())
                .findFirst();
    }

    public SourceRecord record(
            PlannedSource source,
            UnitCycle cycle,
            SourceRecord.Key key,
            PpuSurface surface,
            List<UnitName> loaded,
            Collection<Output> outputs) {
        return new SourceRecord(
                source.path(),
                key,
                compiler,
                settings,
                source.digest(),
                source.code(),
                source.source().figures().interfaceHash(),
                surface,
                source.inputs(),
                usedUnits(cycle),
                loaded,
                source.assets().stream().map(Asset::name).toList(),
                List.copyOf(outputs));
    }

    private Optional<RebuildReason> ownChange(PlannedSource source) {
        SourceRecord record = previous.get(source.path());
        if (record == null) {
            return Optional.of(
                    previous.isEmpty() ? new RebuildReason.FirstBuild() : new RebuildReason.Added(source.path()));
        }
        if (!record.settings().equals(settings)) {
            return Optional.of(new RebuildReason.SettingsChanged());
        }
        if (!record.compiler().equals(compiler)) {
            return Optional.of(new RebuildReason.CompilerChanged());
        }
        for (Map.Entry<String, Checksum> input : source.inputs().entrySet()) {
            Checksum before = record.inputs().get(input.getKey());
            if (!input.getValue().equals(before)) {
                return Optional.of(
                        before == null
                                ? new RebuildReason.Added(input.getKey())
                                : new RebuildReason.Changed(input.getKey()));
            }
        }
        return record.source().equals(source.digest())
                ? Optional.empty()
                : Optional.of(new RebuildReason.FilesDiffer(source.path()));
    }

    private RebuildReason usedChange(UnitCycle cycle) {
        PlannedSource first = cycle.members().get(0);
        Map<UnitName, Checksum> before =
                Objects.requireNonNull(previous.get(first.path())).usedUnits();
        Map<UnitName, Checksum> now = usedUnits(cycle);
        return Stream.concat(now.keySet().stream(), before.keySet().stream())
                .filter(name -> !Objects.equals(now.get(name), before.get(name)))
                .<RebuildReason>map(RebuildReason.UsedUnitChanged::new)
                .findFirst()
                .orElseGet(() -> new RebuildReason.FilesDiffer(first.path()));
    }

    private Map<UnitName, Checksum> usedUnits(UnitCycle cycle) {
        Map<UnitName, Checksum> used = new TreeMap<>();
        settled.usedBy(cycle).forEach((name, digest) -> used.put(name, Checksum.ofText(digest.hex())));
        return used;
    }
}

package dev.fpcmaven.build;

import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.model.UnitName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Compares a group with how it was last built. */
final class Freshness {
    private final BuildContext context;
    private final Map<String, SourceRecord> previous;
    private final Digest compiler;
    private final Digest settings;
    private final Checksum libraries;
    private final Map<Group, Digest> ownKeys = new HashMap<>();

    Freshness(BuildContext context, Map<String, SourceRecord> previous) {
        this.context = context;
        this.previous = previous;
        this.compiler = context.compilerKey();
        this.settings = context.settingsKey();
        this.libraries = context.libraries();
    }

    Digest ownKey(Group group) {
        return ownKeys.computeIfAbsent(
                group,
                key -> Digest.builder()
                        .add(compiler)
                        .add(settings)
                        .add(group.isBinary() ? libraries : "")
                        .addAll(group.members().stream().map(Compilable::digest).toList())
                        .build());
    }

    /** The whole key, once all that the group uses is settled. */
    SourceRecord.Key key(Group group) {
        return new SourceRecord.Key(
                ownKey(group),
                Digest.builder().addAll(group.usedUnits().values()).build());
    }

    /** The key that the group's first member was last built under. */
    Optional<SourceRecord.Key> previousKey(Group group) {
        return Optional.ofNullable(previous.get(group.members().get(0).path())).map(SourceRecord::key);
    }

    /** Why the last build's output cannot stay, if it cannot. */
    Optional<RebuildReason> staleness(Group group, SourceRecord.Key key) {
        for (Compilable member : group.members()) {
            SourceRecord record = previous.get(member.path());
            if (record == null || !record.key().equals(key)) {
                return Optional.of(ownChange(group).orElseGet(() -> usedChange(group)));
            }
            for (Output output : record.outputs()) {
                if (!output.isIntact(context.layout())) {
                    return Optional.of(new RebuildReason.OutputDamaged(output.name()));
                }
            }
        }
        return Optional.empty();
    }

    /** What changed in the group itself, if anything did. */
    Optional<RebuildReason> ownChange(Group group) {
        return group.members().stream()
                .flatMap(member -> ownChange(member).stream())
                .findFirst();
    }

    SourceRecord record(Compilable source, Group group, SourceRecord.Key key, Compiled compiled) {
        return new SourceRecord(
                source.path(),
                key,
                compiler,
                settings,
                source.digest(),
                source.inputs(),
                usedUnits(group),
                compiled.uses(),
                source.assets().stream().map(Asset::name).toList(),
                List.copyOf(compiled.files().keySet()));
    }

    private Optional<RebuildReason> ownChange(Compilable source) {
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

    private RebuildReason usedChange(Group group) {
        Compilable first = group.members().get(0);
        Map<UnitName, Checksum> before =
                Objects.requireNonNull(previous.get(first.path())).usedUnits();
        Map<UnitName, Checksum> now = usedUnits(group);
        return Stream.concat(now.keySet().stream(), before.keySet().stream())
                .filter(name -> !Objects.equals(now.get(name), before.get(name)))
                .<RebuildReason>map(RebuildReason.UsedUnitChanged::new)
                .findFirst()
                .orElseGet(() -> new RebuildReason.FilesDiffer(first.path()));
    }

    private static Map<UnitName, Checksum> usedUnits(Group group) {
        Map<UnitName, Checksum> used = new TreeMap<>();
        group.usedUnits().forEach((name, digest) -> used.put(name, Checksum.ofText(digest.hex())));
        return used;
    }
}

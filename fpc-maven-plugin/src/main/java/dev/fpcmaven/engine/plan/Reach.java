package dev.fpcmaven.engine.plan;

import dev.fpcmaven.engine.api.Demand;
import dev.fpcmaven.io.hash.SealedFile;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.ModuleSources;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The units that a {@link Demand} has led to.
 *
 * @param complete whether they are all that the sources have
 * @param uses for each, the names that its {@code uses} clauses may mean. Only a dependency's are noted
 * @param absent the names that were asked for and are no units of the sources
 */
public record Reach(boolean complete, Map<UnitName, List<UnitName>> uses, Set<UnitName> absent) {
    static Reach of(ModuleSources found, BuildContext context) {
        boolean dependency = context.isDependency();
        Map<UnitName, List<UnitName>> uses = new TreeMap<>();
        found.units()
                .forEach((name, unit) -> uses.put(
                        name,
                        dependency
                                ? unit.uses().stream()
                                        .flatMap(use -> use.candidates().stream())
                                        .distinct()
                                        .toList()
                                : List.of()));
        Optional<Set<UnitName>> asked = context.request().demand().units();
        return new Reach(
                asked.isEmpty(),
                uses,
                asked.orElse(Set.of()).stream()
                        .filter(name -> !uses.containsKey(name))
                        .collect(Collectors.toSet()));
    }

    public Set<UnitName> units() {
        return uses.keySet();
    }

    /** The names that these units look for elsewhere. */
    public Set<UnitName> sought() {
        return uses.values().stream()
                .flatMap(List::stream)
                .filter(name -> !uses.containsKey(name))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** What another demand leads to, if that is a part of this. */
    public Optional<Reach> narrowedTo(Demand demand) {
        if (demand.units().isEmpty()) {
            return Optional.of(this).filter(Reach::complete);
        }
        Set<UnitName> asked = demand.units().get();
        Set<UnitName> lacking =
                asked.stream().filter(name -> !uses.containsKey(name)).collect(Collectors.toSet());
        if (!complete && !absent.containsAll(lacking)) {
            return Optional.empty();
        }
        Map<UnitName, List<UnitName>> reached = new TreeMap<>();
        Deque<UnitName> pending = new ArrayDeque<>(asked);
        for (UnitName name = pending.poll(); name != null; name = pending.poll()) {
            List<UnitName> used = uses.get(name);
            if (used != null && reached.put(name, used) == null) {
                pending.addAll(used);
            }
        }
        return Optional.of(new Reach(false, reached, lacking));
    }

    /** Whether a demand leads to exactly these units. */
    public boolean meets(Demand demand) {
        return narrowedTo(demand)
                .filter(part -> part.uses.size() == uses.size())
                .isPresent();
    }

    public void write(SealedFile.Writer out) {
        out.flag(complete)
                .list(uses.entrySet(), unit -> out.text(unit.getKey()).list(unit.getValue(), out::text))
                .list(absent, out::text);
    }

    public static Reach read(SealedFile.Reader in) {
        boolean complete = in.flag();
        Map<UnitName, List<UnitName>> uses = new TreeMap<>();
        for (int left = in.number(); left > 0; left--) {
            uses.put(UnitName.of(in.text()), in.list(() -> UnitName.of(in.text())));
        }
        return new Reach(complete, uses, Set.copyOf(in.list(() -> UnitName.of(in.text()))));
    }
}

package dev.fpcmaven.engine.plan;

import dev.fpcmaven.model.UnitName;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** A unit that lacks another cannot be built, and neither can the units that use it. */
public final class LeftOut {
    private LeftOut() {}

    /** The units that lack one directly, and all their users, each with the unit that is lacking. */
    public static Map<UnitName, UnitName> spread(
            Map<UnitName, UnitName> lacking, Set<UnitName> units, Function<UnitName, List<UnitName>> uses) {
        Map<UnitName, List<UnitName>> users = new HashMap<>();
        for (UnitName unit : units) {
            uses.apply(unit)
                    .forEach(used -> users.computeIfAbsent(used, name -> new ArrayList<>())
                            .add(unit));
        }
        Map<UnitName, UnitName> leftOut = new TreeMap<>(lacking);
        Deque<UnitName> pending = new ArrayDeque<>(leftOut.keySet());
        for (UnitName unit = pending.poll(); unit != null; unit = pending.poll()) {
            for (UnitName user : users.getOrDefault(unit, List.of())) {
                if (leftOut.putIfAbsent(user, Objects.requireNonNull(leftOut.get(unit))) == null) {
                    pending.add(user);
                }
            }
        }
        return leftOut;
    }
}

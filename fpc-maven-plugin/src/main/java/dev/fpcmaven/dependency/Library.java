package dev.fpcmaven.dependency;

import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.engine.plan.LeftOut;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Something that a module depends on, and that has units. */
public interface Library {
    /** In words for a message. */
    String describe();

    /** Whether it may have this unit, judging by file names alone. */
    boolean mayHave(UnitName name) throws IOException;

    Units build(Upstream others) throws IOException;

    /**
     * What it has built.
     *
     * @param leftOut the units that it could not build, each with the unit that it lacks
     * @param sources the files that they were compiled from, if that was done here
     */
    record Units(Map<UnitName, CompiledUnit> compiled, Map<UnitName, UnitName> leftOut, Set<Path> sources) {
        /** Units that were compiled elsewhere, less those that lack one here and all that use those. */
        public static Units without(Map<UnitName, UnitName> lacking, Map<UnitName, CompiledUnit> units) {
            Map<UnitName, UnitName> leftOut = LeftOut.spread(
                    lacking,
                    units.keySet(),
                    name -> Objects.requireNonNull(units.get(name)).uses());
            Map<UnitName, CompiledUnit> usable = new TreeMap<>(units);
            usable.keySet().removeAll(leftOut.keySet());
            return new Units(usable, leftOut, Set.of());
        }

        public static Units of(BuildResult result) {
            return new Units(result.units(), result.leftOut(), result.inputs());
        }
    }
}

package dev.fpcmaven.dependency.library;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.engine.api.SourceLender;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.engine.plan.LeftOut;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Something that a module depends on, and that has units. */
public interface Library extends SourceLender {
    Origin origin();

    /** In words for a message. */
    String describe();

    /** The units that it may have, judging by file names alone. */
    Set<UnitName> names();

    /** Its units as they were compiled before this build, if there are any to try. */
    Optional<Precompiled> precompiled() throws IOException;

    /** Whether a program that is built in one process is to compile its units too. What is installed stays as it is. */
    default boolean lendsSources() {
        return false;
    }

    /** Compiled units, which are taken all together or not at all. */
    interface Precompiled {
        Set<UnitName> names();

        /** The units of others that they were compiled against. */
        Set<UnitName> used();

        /** The units, if they were built against what is here. */
        Optional<Units> fittedTo(Upstream others) throws IOException;
    }

    /**
     * What it has built.
     *
     * @param leftOut the units that it could not build, each with the unit that it lacks
     * @param sources the files that they were compiled from, if that was done here
     */
    record Units(Map<UnitName, CompiledUnit> compiled, Map<UnitName, UnitName> leftOut, Set<Path> sources) {
        public static final Units NONE = new Units(Map.of(), Map.of(), Set.of());

        public static Units of(BuildResult result) {
            return new Units(result.units(), result.leftOut(), result.inputs().keySet());
        }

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
    }
}

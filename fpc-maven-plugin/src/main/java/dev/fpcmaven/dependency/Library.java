package dev.fpcmaven.dependency;

import dev.fpcmaven.engine.BuildOutcome;
import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.engine.Origin;
import dev.fpcmaven.engine.Upstream;
import dev.fpcmaven.engine.plan.LeftOut;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Something that a module depends on, and that has units. */
public interface Library {
    Origin origin();

    /** In words for a message. */
    String describe();

    /** Whether it may have this unit, judging by file names alone. */
    boolean mayHave(UnitName name);

    /**
     * Builds it, unless it must wait.
     *
     * @param others the units of the libraries that are built
     * @param pending whether a library that is not built yet may have a unit
     */
    Outcome build(Upstream others, Predicate<UnitName> pending) throws IOException;

    /** Its units, or the one that it waits for. */
    sealed interface Outcome {
        static Outcome of(BuildOutcome outcome) {
            return outcome instanceof BuildResult result
                    ? new Units(
                            result.units(), result.leftOut(), result.inputs().keySet())
                    : new Needs(((BuildOutcome.Waiting) outcome).unit());
        }
    }

    /** It uses this pending unit, and is to be asked again when that is built. */
    record Needs(UnitName unit) implements Outcome {
        public static Optional<Outcome> anyOf(Stream<UnitName> used, Predicate<UnitName> pending) {
            return used.filter(pending).findFirst().map(Needs::new);
        }
    }

    /**
     * What it has built.
     *
     * @param leftOut the units that it could not build, each with the unit that it lacks
     * @param sources the files that they were compiled from, if that was done here
     */
    record Units(Map<UnitName, CompiledUnit> compiled, Map<UnitName, UnitName> leftOut, Set<Path> sources)
            implements Outcome {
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

package dev.fpcmaven.dependency;

import dev.fpcmaven.build.BuildResult;
import dev.fpcmaven.build.CompiledUnit;
import dev.fpcmaven.build.Upstream;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/** Something that a module depends on, and that has units. */
interface Library {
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
        static Units of(BuildResult result) {
            return new Units(result.units(), result.leftOut(), result.inputs());
        }
    }
}

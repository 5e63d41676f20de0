package dev.fpcmaven.dependency;

import dev.fpcmaven.build.BuildResult;
import dev.fpcmaven.build.CompiledUnit;
import dev.fpcmaven.build.Upstream;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.util.Map;

/** A dependency that has units. */
interface Library {
    Dependency dependency();

    /** Whether it may have this unit, judging by file names alone. */
    boolean mayHave(UnitName name) throws IOException;

    Units build(Upstream others) throws IOException;

    /** Its units, and those that it could not build, each with the unit that it lacks. */
    record Units(Map<UnitName, CompiledUnit> compiled, Map<UnitName, UnitName> leftOut) {
        static Units of(BuildResult result) {
            return new Units(result.units(), result.leftOut());
        }
    }
}

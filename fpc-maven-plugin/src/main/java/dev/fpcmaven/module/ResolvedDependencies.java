package dev.fpcmaven.module;

import dev.fpcmaven.dependency.library.Dependency;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.UnitName;
import java.util.List;
import java.util.Optional;

/** The artifacts that Maven has resolved for a module. */
public interface ResolvedDependencies {
    /** Those that the module is built or shipped with. */
    List<Dependency> main();

    /** Those that only tests may use. */
    List<Dependency> testOnly();

    /** Those that its POM names, in any scope. */
    List<Coordinates> declared();

    /** Where a unit is that the module cannot see. */
    Optional<String> locate(UnitName unit);
}

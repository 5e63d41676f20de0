package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.ModuleSpec;
import java.util.Map;

/** What the IDE is to compile: a module's main code, or its tests with its units.
 *
 * @param name what its files are named after
 * @param spec that of the main code or of the tests, for any target
 * @param libraries the sources of those dependencies that have them
 *
 */
public record IdeModule(
        String name,
        ModuleSpec spec,
        PlainSources sources,
        Dependencies dependencies,
        Map<Coordinates, PlainSources> libraries) {}

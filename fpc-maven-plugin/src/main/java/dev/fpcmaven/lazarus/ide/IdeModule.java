package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.model.Coordinates;
import java.util.Map;

/** What the IDE is to compile: a module's main code, or its tests with its units.
 *
 * @param name what its files are named after
 * @param libraries the sources of those dependencies that have them
 *
 */
public record IdeModule(
        String name, PlainSources sources, Dependencies dependencies, Map<Coordinates, PlainSources> libraries) {}

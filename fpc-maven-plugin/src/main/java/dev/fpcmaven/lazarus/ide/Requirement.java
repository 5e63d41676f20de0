package dev.fpcmaven.lazarus.ide;

import java.nio.file.Path;
import java.util.Optional;

/** A package that another needs.
 *
 * @param file absent for one that ships with Lazarus
 */
record Requirement(String name, Optional<Path> file) {
    static Requirement shipped(String name) {
        return new Requirement(name, Optional.empty());
    }

    static Requirement at(String name, Path file) {
        return new Requirement(name, Optional.of(file));
    }
}

package dev.fpcmaven.engine.api;

import dev.fpcmaven.model.Coordinates;
import java.nio.file.Path;

/** Where a set of units comes from. Its text is what messages call it. */
public sealed interface Origin {
    Origin COMPILER = new Compiler();

    /** A Maven module: the one that is being built, a sibling, or an artifact from a repository. */
    record Module(Coordinates coordinates) implements Origin {
        @Override
        public String toString() {
            return coordinates.toString();
        }
    }

    /** A package of the local Lazarus installation. */
    record LazarusPackage(String name) implements Origin {
        @Override
        public String toString() {
            return "the Lazarus package " + name;
        }
    }

    /** One of the compiler's own packages, built from its sources for a target that it is not installed for. */
    record CompilerPackage(String name) implements Origin {
        @Override
        public String toString() {
            return "the compiler's package " + name;
        }
    }

    /** A folder on the compiler's own unit path. */
    record Compiler() implements Origin {
        @Override
        public String toString() {
            return "the compiler's installation";
        }
    }

    /** A program that is built only to be run by the plugin, such as an {@code fpmake.pp}. */
    record Script(Path file) implements Origin {
        @Override
        public String toString() {
            return file.toString();
        }
    }
}

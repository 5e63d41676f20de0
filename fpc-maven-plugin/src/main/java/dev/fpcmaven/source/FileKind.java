package dev.fpcmaven.source;

import dev.fpcmaven.io.FileTrees;
import java.util.List;

/** What a source can name a file for. */
public enum FileKind {
    INCLUDE("Include file"),
    RESOURCE("Resource file"),
    OBJECT("Object file"),
    STATIC_LIBRARY("Library");

    private final String label;

    FileKind(String label) {
        this.label = label;
    }

    /** The file names that the compiler tries for a name as written, in its order. */
    List<String> spellings(String name) {
        boolean bare = FileTrees.extension(name).isEmpty();
        return switch (this) {
            case INCLUDE ->
                bare
                        ? List.of(name, name + ".inc", name + ".pp", name + ".pas")
                        : List.of(name.endsWith(".") ? name.substring(0, name.length() - 1) : name);
            case RESOURCE -> List.of(bare ? name + ".res" : name);
            case OBJECT -> bare ? List.of(name + ".o", name + ".obj") : List.of(name);
            case STATIC_LIBRARY ->
                bare ? List.of(name.startsWith("lib") ? name + ".a" : "lib" + name + ".a") : List.of(name);
        };
    }

    @Override
    public String toString() {
        return label;
    }
}

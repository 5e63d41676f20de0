package dev.fpcmaven.source.tree;

import dev.fpcmaven.io.FileTrees;
import java.util.List;
import java.util.stream.Stream;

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
            case STATIC_LIBRARY -> {
                int slash = name.lastIndexOf('/') + 1;
                String file = (name.startsWith("lib", slash) ? "" : "lib")
                        + name.substring(slash)
                        + (name.endsWith(".a") ? "" : ".a");
                yield Stream.of(name.substring(0, slash) + file, name)
                        .filter(each -> each.endsWith(".a"))
                        .distinct()
                        .toList();
            }
        };
    }

    @Override
    public String toString() {
        return label;
    }
}

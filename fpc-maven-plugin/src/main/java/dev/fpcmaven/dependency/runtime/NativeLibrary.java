package dev.fpcmaven.dependency.runtime;

import dev.fpcmaven.compiler.binary.ThinArchive;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.source.tree.NativeLibraries;
import java.nio.file.Path;

/**
 * A library for the linker or the loader, from a dependency.
 *
 * @param ships whether it goes into a program's archives, if it is shared
 * @param owner the dependency, in words for a message
 */
public record NativeLibrary(Content content, Kind kind, boolean ships, String owner) {
    public enum Kind {
        STATIC,
        /** Shared, and made by some other tool. */
        FOREIGN,
        /** Shared, and made from an {@code fpc-shared-library}. */
        PASCAL
    }

    public static NativeLibrary ofFile(Path file, boolean ships, String owner) {
        boolean shared = NativeLibraries.isShared(FileTrees.name(file));
        return new NativeLibrary(
                ThinArchive.madeWhole(file).orElse(new Content.OfFile(file, shared)),
                shared ? Kind.FOREIGN : Kind.STATIC,
                ships,
                owner);
    }
}

package dev.fpcmaven.dependency.library;

import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.IoFunction;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.io.hash.Digest;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Optional;

/** The sources of a jar. They are unpacked in the cache, or in the module's own folder if the cache cannot take them. */
public final class UnpackedSources {
    private final Dependency.Packed packed;
    private final LibraryContext context;
    private Optional<UnitCache> cache;
    private Path folder;

    public UnpackedSources(Dependency.Packed packed, LibraryContext context) throws IOException {
        this.packed = packed;
        this.context = context;
        this.cache = context.cache();
        this.folder = cache.isPresent() ? cache.get().unpackedFolder(Digest.ofFile(packed.jar())) : ownFolder();
    }

    static boolean isSource(String entry) {
        return entry.startsWith(Descriptor.SOURCES + "/");
    }

    /** With the paths that its sources will have, unless they must be put elsewhere. */
    public Descriptor descriptor() throws IOException {
        return Descriptor.of(packed.jar(), folder, packed.describe());
    }

    public Path folder() {
        return folder;
    }

    /** The lock is held to the end: nothing may evict or mend the sources, and a second process finds the units cached. */
    public <T> T use(IoFunction<Path, T> work) throws IOException {
        boolean unpacked = false;
        try (ExclusiveLock lock = ExclusiveLock.acquire(
                UnitCache.lockOf(folder),
                () -> context.log().info("Waiting for another build of " + packed.coordinates()))) {
            unpack();
            unpacked = true;
            return work.apply(folder);
        } catch (IOException e) {
            if (unpacked || cache.isEmpty() || e instanceof InterruptedIOException) {
                throw e;
            }
            cache.get().complain(e, context.log());
        }
        cache = Optional.empty();
        folder = ownFolder();
        return use(work);
    }

    private void unpack() throws IOException {
        try {
            long written = Archive.unpack(packed.jar(), folder, packed.describe(), UnpackedSources::isSource);
            cache.ifPresent(present -> present.used(folder, written));
        } catch (IOException e) {
            // It would keep a full disk full.
            FileTrees.discard(folder);
            throw e;
        }
    }

    private Path ownFolder() {
        return context.folderOf(packed.origin()).resolve("unpacked");
    }
}

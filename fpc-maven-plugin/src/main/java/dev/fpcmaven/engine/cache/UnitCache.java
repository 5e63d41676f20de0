package dev.fpcmaven.engine.cache;

import dev.fpcmaven.engine.fingerprint.SourceRecord;
import dev.fpcmaven.engine.invoke.CompilerOutput;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.SealedFile;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Compiled units and programs by their keys, and the unpacked sources of dependencies, shared by every project and
 * process on the machine.
 *
 * <p>An entry is one sealed file that appears in one step, and a build copies it out, so neither a crash nor an
 * eviction can hurt a reader: whatever is wrong with an entry makes it a miss. Unpacked sources are read in place,
 * under a lock that eviction respects. Failing to write the cache never fails a build.
 */
public final class UnitCache {
    /** Of the folders alone, which all builds of the plugin share and evict from. Each has keys of its own. */
    private static final int LAYOUT = 1;

    private final Path root;
    private final long limit;
    private final AtomicLong added = new AtomicLong();
    private final Set<SourceRecord.Key> stored = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean warned = new AtomicBoolean();

    /** The limit is in bytes. Past it, what has gone unused for longest is removed. */
    public UnitCache(Path directory, long limit) {
        this.root = directory.resolve("v" + LAYOUT);
        this.limit = limit;
    }

    /** Where an archive with this digest is unpacked. Hold {@link #lockOf} while using it. */
    public Path unpackedFolder(Digest archive) {
        return root.resolve("sources").resolve(archive.hex().substring(0, 24));
    }

    /** Where compilers and run-time libraries are kept, each in a folder. One is not evicted within a day of its last use. */
    public Path toolchains() {
        return root.resolve("toolchains");
    }

    /** Where sources are kept that a POM names by reference. They are never evicted, since they may be gone from the net. */
    public Path upstream() {
        return root.resolve("upstream");
    }

    public static Path lockOf(Path unpackedFolder) {
        return unpackedFolder.resolveSibling(FileTrees.name(unpackedFolder) + ".lock");
    }

    /** Notes that an unpacked folder is in use, and how many bytes were just written into it. */
    public void used(Path unpackedFolder, long bytesWritten) {
        touch(unpackedFolder);
        added.addAndGet(bytesWritten);
    }

    /** Whether the same sources and settings have been compiled before, against whatever units. */
    public boolean hasAnyOf(Digest ownKey) {
        return folderOf(ownKey).toFile().isDirectory();
    }

    /** Whether this Maven run has stored the entry. */
    public boolean isOfThisRun(SourceRecord.Key key) {
        return stored.contains(key);
    }

    public Optional<List<CompilerOutput>> load(SourceRecord.Key key) {
        CacheEntry entry = entryOf(key);
        Optional<List<CompilerOutput>> members = entry.read();
        members.ifPresent(present -> {
            touch(entry.file());
            entry.largeFilesOf(present).forEach(file -> touch(file.path()));
        });
        return members;
    }

    public void store(SourceRecord.Key key, List<CompilerOutput> members, BuildLog log) {
        try {
            added.addAndGet(entryOf(key).write(members));
            stored.add(key);
        } catch (IOException e) {
            complain(e, log);
        }
    }

    /** Keeps the cache within its limit. A running total spares most builds the walk. */
    public void trim(BuildLog log) {
        long grown = added.getAndSet(0);
        if (grown == 0) {
            return;
        }
        try (ExclusiveLock lock = ExclusiveLock.acquire(root.resolve("size.lock"), () -> {})) {
            Path total = root.resolve("size");
            long size = SealedFile.read(total, LAYOUT, in -> Long.parseLong(in.text()) + grown)
                    .orElse(Long.MAX_VALUE);
            long left = size > limit ? new CacheEviction(root).shrinkTo(limit) : size;
            SealedFile.write(total, LAYOUT, out -> out.text(left));
        } catch (IOException e) {
            complain(e, log);
        }
    }

    /** Says once that it cannot be written. */
    public void complain(IOException problem, BuildLog log) {
        if (!warned.getAndSet(true)) {
            log.warn("The cache in " + root + " cannot be written. "
                    + BuildException.of(problem).getMessage());
        }
    }

    private static void touch(Path entry) {
        entry.toFile().setLastModified(System.currentTimeMillis());
    }

    private Path folderOf(Digest ownKey) {
        return root.resolve("units")
                .resolve(ownKey.hex().substring(0, 2))
                .resolve(ownKey.hex().substring(2, 32));
    }

    private CacheEntry entryOf(SourceRecord.Key key) {
        return new CacheEntry(
                folderOf(key.own()).resolve(key.used().hex().substring(0, 32)),
                key.own().hex() + key.used().hex());
    }
}

package dev.fpcmaven.toolchain;

import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.InParallel;
import dev.fpcmaven.io.MadeFolder;
import dev.fpcmaven.io.PluginBuild;
import dev.fpcmaven.io.ScratchFolders;
import dev.fpcmaven.io.SealedFile;
import dev.fpcmaven.model.BuildLog;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Folders that take long to make and never change, such as a cross compiler. Each is named by a key of all that it is
 * made from, and is made by one process while others wait.
 *
 * <p>A list of its files is written last, so a folder that a killed build left half made has none. One that does not
 * match its list is made again.
 *
 * @param otherwise where they are kept if there is no cache that can be written. Without it, nothing is made: a folder
 *     that is not in the cache is a missing file
 */
public record ToolchainStore(Optional<UnitCache> cache, Optional<Path> otherwise, BuildLog log) {
    /** A larger folder is judged by its files' sizes and times. The engine still reads every unit that it uses. */
    private static final long MOST_BYTES_TO_READ = 64 << 20;

    private record Listed(String name, Checksum checksum, long time) {}

    /** The folder for a key, which the maker fills if need be. {@code what} is for a message. */
    public Path folder(Digest key, String what, MadeFolder.Maker maker) throws IOException {
        Optional<UnitCache> usable = cache.filter(present -> canWrite(present.toolchains()));
        Path folder = usable.map(UnitCache::toolchains)
                .or(() -> otherwise)
                .orElseThrow(() -> new NoSuchFileException(what))
                .resolve(Digest.ofParts(PluginBuild.VERSION, key).hex().substring(0, 24));
        long written = 0;
        if (!isIntact(folder, false)) {
            if (otherwise.isEmpty()) {
                throw new NoSuchFileException(folder.toString());
            }
            try (ExclusiveLock lock = ExclusiveLock.acquire(
                    UnitCache.lockOf(folder), () -> log.info("Waiting for another build, which is making " + what))) {
                if (!isIntact(folder, true)) {
                    make(folder, maker);
                }
                written = seal(folder);
            }
        }
        long grown = written;
        usable.ifPresent(present -> present.used(folder, grown));
        return folder;
    }

    private static void make(Path folder, MadeFolder.Maker maker) throws IOException {
        Files.deleteIfExists(listOf(folder));
        FileTrees.delete(folder);
        try {
            maker.fill(Files.createDirectories(folder));
        } catch (IOException | RuntimeException e) {
            ScratchFolders.discard(folder);
            throw e;
        }
    }

    private static long seal(Path folder) throws IOException {
        List<Listed> files = InParallel.map(
                FileTrees.files(folder).stream()
                        .filter(file -> !file.equals(listOf(folder)))
                        .toList(),
                file -> new Listed(
                        FileTrees.relative(folder, file),
                        Checksum.ofFile(file),
                        file.toFile().lastModified()));
        SealedFile.write(
                listOf(folder),
                PluginBuild.VERSION,
                out -> out.list(
                        files,
                        file -> out.text(file.name()).checksum(file.checksum()).text(file.time())));
        return bytesOf(files);
    }

    private static boolean isIntact(Path folder, boolean byContent) {
        Optional<List<Listed>> listed = SealedFile.read(
                listOf(folder),
                PluginBuild.VERSION,
                in -> in.list(() -> new Listed(in.text(), in.checksum(), Long.parseLong(in.text()))));
        if (listed.isEmpty()) {
            return false;
        }
        boolean read = byContent || bytesOf(listed.get()) <= MOST_BYTES_TO_READ;
        return listed.get().stream().allMatch(file -> {
            File there = folder.resolve(file.name()).toFile();
            return read
                    ? Checksum.ofFile(there.toPath()).equals(file.checksum())
                    : there.lastModified() == file.time()
                            && there.length() == file.checksum().size();
        });
    }

    private static long bytesOf(List<Listed> files) {
        return files.stream().mapToLong(file -> file.checksum().size()).sum();
    }

    private static Path listOf(Path folder) {
        return folder.resolve(".made");
    }

    private static boolean canWrite(Path folder) {
        Path existing = folder;
        while (!Files.exists(existing)) {
            existing = FileTrees.parent(existing);
        }
        return Files.isDirectory(existing) && Files.isWritable(existing);
    }
}

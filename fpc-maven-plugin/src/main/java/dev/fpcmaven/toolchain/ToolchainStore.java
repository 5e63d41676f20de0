package dev.fpcmaven.toolchain;

import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.HeldFiles;
import dev.fpcmaven.io.InParallel;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.PluginBuild;
import dev.fpcmaven.io.hash.SealedFile;
import dev.fpcmaven.io.ledger.MadeFolder;
import dev.fpcmaven.model.BuildLog;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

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

    private static final long NEARLY_FULL = 4 << 20;

    private record Listed(String name, Checksum checksum, long time) {}

    /** The folder for a key, which the maker fills if need be. {@code what} is for a message. */
    public Path folder(Digest key, String what, MadeFolder.Maker maker) throws IOException {
        String name = Digest.ofParts(PluginBuild.VERSION, key).hex().substring(0, 24);
        Optional<Path> cached = cache.map(present -> present.toolchains().resolve(name));
        Optional<Path> found = Stream.concat(cached.stream(), otherwise.map(place -> place.resolve(name)).stream())
                .filter(folder -> isIntact(folder, false))
                .findFirst();
        if (found.isPresent()) {
            cache.ifPresent(present -> present.used(found.get(), 0));
            return found.get();
        }
        Path own = otherwise.orElseThrow(() -> new NoSuchFileException(what)).resolve(name);
        if (cached.isPresent()) {
            try {
                cache.orElseThrow().used(cached.get(), make(cached.get(), what, maker));
                return cached.get();
            } catch (FileSystemException e) {
                if (!isOfTheCache(e, cached.get())) {
                    throw e;
                }
                cache.orElseThrow().complain(e, log);
            }
        }
        make(own, what, maker);
        return own;
    }

    /** Creating the folder may fail at any folder above it. */
    private static boolean isOfTheCache(FileSystemException failure, Path folder) {
        return Stream.of(failure.getFile(), failure.getOtherFile())
                .filter(Objects::nonNull)
                .map(Path::of)
                .anyMatch(file -> file.startsWith(FileTrees.parent(folder)) || folder.startsWith(file));
    }

    /** Returns how many bytes it holds. */
    private long make(Path folder, String what, MadeFolder.Maker maker) throws IOException {
        try (ExclusiveLock lock = ExclusiveLock.acquire(
                UnitCache.lockOf(folder), () -> log.info("Waiting for another build, which is making " + what))) {
            try {
                if (!isIntact(folder, true)) {
                    HeldFiles.delete(listOf(folder));
                    FileTrees.delete(folder);
                    maker.fill(Files.createDirectories(folder));
                }
                return seal(folder);
            } catch (IOException | RuntimeException e) {
                // A compiler or an assembler that has run out of room says so in words of its own.
                File disk = FileTrees.parent(folder).toFile();
                boolean full = disk.getTotalSpace() > 0 && disk.getUsableSpace() < NEARLY_FULL;
                FileTrees.discard(folder);
                if (full) {
                    throw new FileSystemException(
                            folder.toString(), null, "No space left on device. " + e.getMessage());
                }
                throw e;
            }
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
}

package dev.fpcmaven.engine.cache;

import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.io.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Removes the cache's least recently used entries. It touches only what is named as the cache names things. */
final class CacheEviction {
    private static final Pattern OURS = Pattern.compile("\\p{XDigit}{2,32}(\\.tmp)?");

    private record Entry(Path path, long size, long lastUsed) {}

    private final Path root;
    private final List<Entry> entries = new ArrayList<>();

    CacheEviction(Path root) {
        this.root = root;
    }

    /** Returns the size that is left. Once over the limit it goes a tenth below, so as not to run at every build. */
    long shrinkTo(long limit) throws IOException {
        for (Path shard : children(root.resolve("units"))) {
            for (Path folder : children(shard)) {
                children(folder)
                        .forEach(file -> entries.add(new Entry(
                                file, file.toFile().length(), file.toFile().lastModified())));
            }
        }
        for (String kind : List.of("sources", "toolchains")) {
            children(root.resolve(kind))
                    .forEach(folder -> entries.add(
                            new Entry(folder, sizeOf(folder), folder.toFile().lastModified())));
        }
        long size = entries.stream().mapToLong(Entry::size).sum();
        long goal = size > limit ? limit - limit / 10 : limit;
        entries.sort(Comparator.comparingLong(Entry::lastUsed));
        for (Entry entry : entries) {
            if (size > goal && !mayBeRunning(entry) && remove(entry.path())) {
                size -= entry.size();
            }
        }
        return size;
    }

    /** A toolchain is used in place for a whole build, by any number of them, and so under no lock. */
    private boolean mayBeRunning(Entry entry) {
        return entry.path().startsWith(root.resolve("toolchains"))
                && System.currentTimeMillis() - entry.lastUsed()
                        < Duration.ofDays(1).toMillis();
    }

    private static boolean remove(Path entry) throws IOException {
        if (!Files.isDirectory(entry)) {
            boolean removed = entry.toFile().delete();
            // Succeeds only when that was the folder's last entry.
            FileTrees.parent(entry).toFile().delete();
            return removed;
        }
        Optional<ExclusiveLock> lock = ExclusiveLock.tryAcquire(UnitCache.lockOf(entry));
        if (lock.isPresent()) {
            try (ExclusiveLock held = lock.get()) {
                FileTrees.delete(entry);
            }
        }
        return lock.isPresent();
    }

    private static long sizeOf(Path path) {
        return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                ? FileTrees.readableNames(path).stream()
                        .mapToLong(name -> sizeOf(path.resolve(name)))
                        .sum()
                : path.toFile().length();
    }

    private static List<Path> children(Path folder) {
        return FileTrees.readableNames(folder).stream()
                .filter(name -> OURS.matcher(name).matches())
                .map(folder::resolve)
                .toList();
    }
}

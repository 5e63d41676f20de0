package dev.fpcmaven.io.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.HeldFiles;
import dev.fpcmaven.io.hash.Checksum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** The files that one producer has in a folder. Each line is a checksum, a space and a path. */
final class LedgerList {
    static final String EXTENSION = ".list";

    private final Path file;

    /** A path has two checksums while it is being replaced, so that it is known whenever the build is killed. */
    private final NavigableMap<String, Set<Checksum>> entries =
            new TreeMap<>(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()));

    private boolean changed;

    LedgerList(Path file) throws IOException {
        this.file = file;
        if (Files.exists(file)) {
            for (String line :
                    new String(Files.readAllBytes(file), UTF_8).lines().toList()) {
                String[] parts = line.split(" ", 2);
                if (parts.length == 2 && FileTrees.staysInside(parts[1])) {
                    add(parts[1], Checksum.parse(parts[0]));
                }
            }
        }
    }

    String producer() {
        String name = FileTrees.name(file);
        return name.substring(0, name.length() - EXTENSION.length());
    }

    List<String> paths() {
        return List.copyOf(entries.keySet());
    }

    /** Those that differ from a path in letter case at most. */
    List<String> pathsLike(String path) {
        List<String> like = new ArrayList<>();
        for (String key = entries.floorKey(path); path.equalsIgnoreCase(key); key = entries.lowerKey(key)) {
            like.add(key);
        }
        for (String key = entries.higherKey(path); path.equalsIgnoreCase(key); key = entries.higherKey(key)) {
            like.add(key);
        }
        return like;
    }

    boolean has(String path) {
        return entries.containsKey(path);
    }

    boolean has(String path, Checksum checksum) {
        return !checksum.equals(Checksum.ABSENT)
                && entries.getOrDefault(path, Set.of()).contains(checksum);
    }

    /** Adds entries to the file at once. It only appends, since a large build does this for every unit. */
    void enter(Map<String, Checksum> files) throws IOException {
        StringBuilder lines = new StringBuilder();
        files.forEach((path, checksum) -> {
            if (add(path, checksum)) {
                lines.append('\n').append(checksum).append(' ').append(path);
            }
        });
        if (!lines.isEmpty()) {
            if (!Files.isDirectory(FileTrees.parent(file))) {
                Files.createDirectories(FileTrees.parent(file));
            }
            FileWrites.writeString(file, lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
    }

    /** Forgets what a file held before. */
    void settle(String path, Checksum checksum) {
        changed |= entries.getOrDefault(path, new HashSet<>()).retainAll(Set.of(checksum));
    }

    void remove(String path) {
        changed |= entries.remove(path) != null;
    }

    /** Writes what {@link #settle} and {@link #remove} have done. */
    void save() throws IOException {
        if (changed && entries.isEmpty()) {
            HeldFiles.delete(file);
        } else if (changed) {
            StringBuilder lines = new StringBuilder();
            entries.forEach((path, checksums) -> checksums.forEach(
                    checksum -> lines.append(checksum).append(' ').append(path).append('\n')));
            FileTrees.writeAtomically(file, lines.toString().getBytes(UTF_8));
        }
        changed = false;
    }

    private boolean add(String path, Checksum checksum) {
        return entries.computeIfAbsent(path, key -> new LinkedHashSet<>()).add(checksum);
    }
}

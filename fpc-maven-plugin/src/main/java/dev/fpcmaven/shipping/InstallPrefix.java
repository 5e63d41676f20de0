package dev.fpcmaven.shipping;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.Content;
import dev.fpcmaven.io.ExclusiveLock;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A folder that modules are installed into, and that holds other people's files too. Each installation has a ledger
 * there, which outlives {@code mvn clean}, with the checksum of every file that it wrote. A file is replaced or removed
 * only while it is as a ledger says, so one that somebody has edited since is safe as well.
 */
public record InstallPrefix(Path folder, BuildLog log) {
    private static final String LEDGERS = ".fpc-maven";

    private record Entry(String path, Checksum checksum) {}

    /** Makes a module's files in the folder exactly these. Returns how many were written. */
    public int install(Coordinates module, Target target, SortedMap<String, Content> files) throws IOException {
        Path ledger = ledgerOf(module, target);
        try (ExclusiveLock lock = ExclusiveLock.acquire(
                ledger.resolveSibling("lock"), () -> log.info("Waiting for another build that uses " + folder))) {
            Set<Entry> before = read(ledger);
            Map<Entry, Set<Path>> others = otherLedgers(ledger);
            Set<Entry> after = new LinkedHashSet<>();
            Map<String, Content> outdated = new TreeMap<>();
            files.forEach((path, content) -> {
                Entry present = present(path);
                Entry wanted = new Entry(path, content.checksum());
                boolean known = before.contains(present) || others.containsKey(present);
                if (!present.equals(wanted)) {
                    requireReplaceable(path, known, others.getOrDefault(present, Set.of()));
                }
                if (!present.equals(wanted)
                        || (known && content.executable() && !Files.isExecutable(folder.resolve(path)))) {
                    outdated.put(path, content);
                }
                if (known || outdated.containsKey(path)) {
                    after.add(wanted);
                }
            });
            // Entered first, so that the files are known as ours even if the build is killed.
            write(
                    ledger,
                    Stream.concat(before.stream(), after.stream()).distinct().toList());
            handOn(outdated, others);
            Set<String> stillNeeded = others.keySet().stream().map(Entry::path).collect(Collectors.toSet());
            for (String path : before.stream().map(Entry::path).distinct().toList()) {
                if (!files.containsKey(path) && !stillNeeded.contains(path)) {
                    remove(path, before);
                }
            }
            for (Map.Entry<String, Content> file : outdated.entrySet()) {
                copy(file.getValue(), folder.resolve(file.getKey()));
            }
            write(ledger, after);
            return outdated.size();
        }
    }

    /** Removes a module's files. Returns whether it had any here. */
    public boolean uninstall(Coordinates module, Target target) throws IOException {
        boolean installed = Files.exists(ledgerOf(module, target));
        if (installed) {
            install(module, target, new TreeMap<>());
        }
        return installed;
    }

    /** A common file that is replaced stays the other modules' too, so that the last of them can remove it. */
    private static void handOn(Map<String, Content> replaced, Map<Entry, Set<Path>> others) throws IOException {
        Map<Path, Set<Entry>> additions = new HashMap<>();
        others.forEach((entry, ledgers) -> {
            Content next = replaced.get(entry.path());
            if (next != null) {
                ledgers.forEach(ledger -> additions
                        .computeIfAbsent(ledger, key -> new LinkedHashSet<>())
                        .add(new Entry(entry.path(), next.checksum())));
            }
        });
        for (Map.Entry<Path, Set<Entry>> ledger : additions.entrySet()) {
            ledger.getValue().addAll(read(ledger.getKey()));
            write(ledger.getKey(), ledger.getValue());
        }
    }

    private void requireReplaceable(String path, boolean known, Set<Path> otherLedgers) {
        Path file = folder.resolve(path);
        if (!known && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new BuildException(
                    file + " is in the way: fpc:stage did not put it there, or it has been changed since."
                            + " Nothing was staged. Move it or delete it.");
        }
        if (!otherLedgers.isEmpty() && !InstallLayout.isCommon(path)) {
            throw new BuildException(file + " was staged for "
                    + UnitName.ofFile(otherLedgers.iterator().next()).toString().replace('~', ':')
                    + ". Rename one of the two files, or use another prefix.");
        }
    }

    private void remove(String path, Set<Entry> ours) throws IOException {
        Path file = folder.resolve(path);
        if (ours.contains(present(path))) {
            Files.delete(file);
            // The first level, such as bin, is the prefix's own. Deleting a folder succeeds only while it is empty.
            Path emptied = FileTrees.parent(file);
            while (emptied.getNameCount() > folder.getNameCount() + 1
                    && !Files.isSymbolicLink(emptied)
                    && emptied.toFile().delete()) {
                emptied = FileTrees.parent(emptied);
            }
        } else if (Files.exists(file)) {
            log.warn(file + " is no longer needed, and stays because it has been changed since it was staged");
        }
    }

    /** In one step, as the program that it replaces may be running. */
    private static void copy(Content content, Path file) throws IOException {
        if (!Files.isDirectory(FileTrees.parent(file))) {
            Files.createDirectories(FileTrees.parent(file));
        }
        Path draft = FileTrees.draftOf(file);
        try (InputStream in = content.open()) {
            Files.copy(in, draft);
            if (content.executable()) {
                draft.toFile().setExecutable(true, false);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private Entry present(String path) {
        return new Entry(path, Checksum.ofFile(folder.resolve(path)));
    }

    private Path ledgerOf(Coordinates module, Target target) {
        return folder.resolve(LEDGERS).resolve(module.groupId() + "~" + module.artifactId() + "~" + target + ".list");
    }

    private static Map<Entry, Set<Path>> otherLedgers(Path own) throws IOException {
        Map<Entry, Set<Path>> entries = new HashMap<>();
        for (Path ledger : FileTrees.files(FileTrees.parent(own))) {
            if (!ledger.equals(own) && FileTrees.name(ledger).endsWith(".list")) {
                read(ledger)
                        .forEach(entry -> entries.computeIfAbsent(entry, key -> new TreeSet<>())
                                .add(ledger));
            }
        }
        return entries;
    }

    private static Set<Entry> read(Path ledger) throws IOException {
        return !Files.exists(ledger)
                ? Set.of()
                : new String(Files.readAllBytes(ledger), UTF_8)
                        .lines()
                        .map(line -> line.split(" ", 2))
                        .filter(parts -> parts.length == 2 && FileTrees.staysInside(parts[1]))
                        .map(parts -> new Entry(parts[1], Checksum.parse(parts[0])))
                        .filter(entry -> !entry.checksum().equals(Checksum.ABSENT))
                        .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static void write(Path ledger, Collection<Entry> entries) throws IOException {
        if (entries.isEmpty()) {
            Files.deleteIfExists(ledger);
        } else {
            FileTrees.writeIfChanged(
                    ledger,
                    entries.stream()
                            .map(entry -> entry.checksum() + " " + entry.path() + "\n")
                            .collect(Collectors.joining())
                            .getBytes(UTF_8));
        }
    }
}

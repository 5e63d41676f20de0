package dev.fpcmaven.io.ledger;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.HeldFiles;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Host;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes one producer's files into an {@link OutputFolder}, and removes those that it no longer makes.
 *
 * <p>Every producer of a folder has a list in the same ledger, so a path can pass from one to another, or change between
 * file and folder. A file is listed before it is written, so even after a crash we know which files are ours and leave
 * all others alone. Whatever could refuse a change is checked before the first write.
 */
public final class OutputLedger {
    /** When a file that is in the way may be replaced. */
    enum Claim {
        /** Always, if it has the very name that is wanted. */
        BY_NAME,
        /** If a list has it. */
        WHILE_LISTED,
        /** If a list has it with the content that it has now. */
        WHILE_UNCHANGED
    }

    private static final String SET_ASIDE = ".running";

    private final Path folder;
    private final Path ledger;
    private final Claim claim;
    private final Predicate<String> common;
    private final LedgerList own;
    private final List<LedgerList> others = new ArrayList<>();

    /**
     * What it takes to have some files in the folder.
     *
     * @param ours those of them that are to be listed. One that somebody else has put there already stays theirs
     * @param obstacles files of ours where a folder is needed, and folders of ours where a file is
     */
    private record Change(Map<String, Checksum> ours, List<String> outdated, Set<String> obstacles) {}

    OutputLedger(OutputFolder folder, String producer, Claim claim, Predicate<String> common) throws IOException {
        this.folder = folder.path();
        this.ledger = folder.ledger();
        this.claim = claim;
        this.common = common;
        String list = producer + LedgerList.EXTENSION;
        this.own = new LedgerList(folder.ledger().resolve(list));
        for (String name : FileTrees.names(folder.ledger())) {
            if (name.endsWith(LedgerList.EXTENSION) && !name.equals(list)) {
                others.add(new LedgerList(ledger.resolve(name)));
            } else if (name.endsWith(SET_ASIDE)) {
                FileTrees.discard(ledger.resolve(name));
            }
        }
    }

    public Path folder() {
        return folder;
    }

    /** The paths of the producer's files. */
    public List<String> paths() {
        return own.paths();
    }

    /** Makes the producer's files exactly these, by relative path. Returns how many were written. */
    public int sync(Map<String, Content> wanted) throws IOException {
        Change change = plan(wanted);
        // First, since on some systems a name that differs only in letter case is the same file.
        keepOnly(change.ours().keySet());
        apply(change, wanted);
        own.save();
        return change.outdated().size();
    }

    /** Fails as {@link #sync} would refuse, and writes nothing. */
    public void check(Map<String, Content> wanted) throws IOException {
        plan(wanted);
    }

    /** Writes these files, and leaves the producer's others as they are. */
    public void add(Map<String, Content> files) throws IOException {
        apply(plan(files), files);
    }

    /** Lists a file that the producer writes by its own means, and returns its place. */
    public Path claim(String path) throws IOException {
        own.enter(Map.of(path, Checksum.ABSENT));
        return folder.resolve(path);
    }

    /** Removes the producer's other files. One that another producer has too stays, and so does one that was edited. */
    public void keepOnly(Set<String> wanted) throws IOException {
        for (String path : own.paths()) {
            if (!wanted.contains(path)) {
                if (others.stream().noneMatch(other -> other.has(path))
                        && knows(own, path)
                        && !isListedInAnotherCase(path, wanted::contains)) {
                    delete(path);
                }
                own.remove(path);
            }
        }
        own.save();
    }

    public void removeIf(Predicate<String> unwanted) throws IOException {
        keepOnly(own.paths().stream().filter(unwanted.negate()).collect(Collectors.toSet()));
    }

    /** The producer's files that somebody has changed since they were written. */
    public List<String> edited() {
        return own.paths().stream()
                .filter(path -> !knows(own, path) && Files.exists(folder.resolve(path)))
                .toList();
    }

    private Change plan(Map<String, Content> wanted) throws IOException {
        Change change = new Change(new LinkedHashMap<>(), new ArrayList<>(), new LinkedHashSet<>());
        Set<String> folders = new HashSet<>();
        for (Map.Entry<String, Content> entry : wanted.entrySet()) {
            String path = entry.getKey();
            Path file = folder.resolve(path);
            Checksum checksum = entry.getValue().checksum();
            if (isListedInAnotherCase(path, other -> !wanted.containsKey(other))) {
                // It has been renamed. The old name is removed, and this one written.
                change.ours().put(path, checksum);
                change.outdated().add(path);
                continue;
            }
            boolean same = file.toFile().length() == checksum.size()
                    && Checksum.ofFile(file).equals(checksum);
            if (same && claim != Claim.BY_NAME && listsOf(path).isEmpty()) {
                continue;
            }
            for (int slash = path.indexOf('/'); slash > 0; slash = path.indexOf('/', slash + 1)) {
                if (folders.add(path.substring(0, slash))) {
                    planFolder(path.substring(0, slash), wanted.keySet(), change);
                }
            }
            change.ours().put(path, checksum);
            if (!same || !hasRunBitOf(file, entry.getValue())) {
                planFile(path, change);
            }
        }
        return change;
    }

    private void planFolder(String path, Set<String> wanted, Change change) {
        Path place = folder.resolve(path);
        if (wanted.contains(path)) {
            throw new BuildException(place + " would have to be both a file and a folder. Rename one of them.");
        }
        if (Files.exists(place, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(place)) {
            requireReplaceable(path);
            change.obstacles().add(path);
        }
    }

    private void planFile(String path, Change change) throws IOException {
        Path file = folder.resolve(path);
        if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            requireRemovableFolder(path);
            change.obstacles().add(path);
        } else if (claim != Claim.BY_NAME && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            requireReplaceable(path);
        }
        Path parent = FileTrees.parent(file);
        while (!Files.isDirectory(parent) && parent.getParent() != null) {
            parent = FileTrees.parent(parent);
        }
        if (!Files.isWritable(parent)) {
            throw new AccessDeniedException(parent.toString());
        }
        change.outdated().add(path);
    }

    private void requireRemovableFolder(String path) {
        List<String> names = FileTrees.names(folder.resolve(path));
        if (names.isEmpty() && claim == Claim.WHILE_UNCHANGED) {
            throw inTheWay(path);
        }
        for (String name : names) {
            String inner = path + "/" + name;
            if (Files.isDirectory(folder.resolve(inner), LinkOption.NOFOLLOW_LINKS)) {
                requireRemovableFolder(inner);
            } else {
                requireReplaceable(inner);
            }
        }
    }

    private void requireReplaceable(String path) {
        List<LedgerList> lists = listsOf(path);
        if (lists.isEmpty()) {
            throw inTheWay(path);
        }
        for (LedgerList list : lists) {
            if (list != own && !common.test(path)) {
                throw new BuildException(folder.resolve(path) + " was staged for "
                        + list.producer().replace('~', ':') + ". Rename one of the two files, or use another prefix.");
            }
        }
    }

    private BuildException inTheWay(String path) {
        return new BuildException(folder.resolve(path) + " is in the way: "
                + (claim == Claim.WHILE_UNCHANGED
                        ? "fpc:stage did not put it there, or it has been changed since. Nothing was staged."
                        : "this build did not put it there, and will not replace it.")
                + " Move it or delete it.");
    }

    private void apply(Change change, Map<String, Content> wanted) throws IOException {
        for (String path : change.obstacles()) {
            // Removing the producer's old files may have cleared it already.
            FileTrees.delete(folder.resolve(path));
            for (LedgerList list : lists()) {
                list.paths().stream()
                        .filter(listed -> (listed + "/").startsWith(path + "/"))
                        .forEach(list::remove);
                list.save();
            }
        }
        own.enter(change.ours());
        for (String path : change.outdated()) {
            Checksum checksum = Objects.requireNonNull(change.ours().get(path));
            takeFromOthers(path, checksum);
            write(folder.resolve(path), Objects.requireNonNull(wanted.get(path)));
        }
        change.ours().forEach(own::settle);
    }

    /** An installed file that modules have in common stays theirs too, so that the last of them can remove it. */
    private void takeFromOthers(String path, Checksum checksum) throws IOException {
        for (LedgerList other : others) {
            if (other.has(path) && claim == Claim.WHILE_UNCHANGED) {
                other.enter(Map.of(path, checksum));
            } else {
                other.remove(path);
                other.save();
            }
        }
    }

    private void write(Path file, Content content) throws IOException {
        if (!Files.isDirectory(FileTrees.parent(file))) {
            Files.createDirectories(FileTrees.parent(file));
        }
        // Never in place: the old file may be a program that is running. Half an installed file would count as edited.
        Path draft = claim == Claim.WHILE_UNCHANGED ? FileTrees.draftOf(file) : file;
        try (InputStream in = content.open()) {
            if (Host.isWindows() && content.executable()) {
                makeWay(file);
            }
            FileWrites.copy(in, draft);
            if (content.executable()) {
                draft.toFile().setExecutable(true, false);
            }
            if (!draft.equals(file)) {
                HeldFiles.move(draft, file);
            }
        } catch (IOException | RuntimeException e) {
            draft.toFile().delete();
            throw e;
        }
    }

    private void delete(String path) throws IOException {
        Path file = folder.resolve(path);
        if (Files.isRegularFile(file)) {
            makeWay(file);
            // A prefix's first level, such as bin, is its own. Deleting a folder succeeds only while it is empty.
            int kept = folder.getNameCount() + (claim == Claim.WHILE_UNCHANGED ? 1 : 0);
            Path emptied = FileTrees.parent(file);
            while (emptied.getNameCount() > kept
                    && !Files.isSymbolicLink(emptied)
                    && emptied.toFile().delete()) {
                emptied = FileTrees.parent(emptied);
            }
        }
    }

    private void makeWay(Path file) throws IOException {
        HeldFiles.deleteOrMove(file, ledger.resolve(FileTrees.uniqueName() + SET_ASIDE));
    }

    /** Whether a disk that ignores letter case takes another of the producer's paths for this one. */
    private boolean isListedInAnotherCase(String path, Predicate<String> among) {
        for (String other : own.pathsLike(path)) {
            try {
                if (!other.equals(path)
                        && among.test(other)
                        && Files.isSameFile(folder.resolve(other), folder.resolve(path))) {
                    return true;
                }
            } catch (IOException e) {
                // One of them is not there.
            }
        }
        return false;
    }

    private List<LedgerList> listsOf(String path) {
        return lists().stream().filter(list -> knows(list, path)).toList();
    }

    private List<LedgerList> lists() {
        return Stream.concat(Stream.of(own), others.stream()).toList();
    }

    private boolean knows(LedgerList list, String path) {
        return list.has(path)
                && (claim != Claim.WHILE_UNCHANGED || list.has(path, Checksum.ofFile(folder.resolve(path))));
    }

    private static boolean hasRunBitOf(Path file, Content content) {
        return !FileTrees.hasRunBits(file) || Files.isExecutable(file) == content.executable();
    }
}

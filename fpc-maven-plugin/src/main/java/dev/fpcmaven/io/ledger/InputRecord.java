package dev.fpcmaven.io.ledger;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.SealedFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What was really read for a build. Whatever reads a user's file notes it here, and whatever must know a module's inputs
 * asks here: the check for an up-to-date build, {@code fpc:watch}, the key for a remote cache, the published jar and the
 * source archive. Any number of threads may use it.
 */
public final class InputRecord {
    private final Set<Path> files = new HashSet<>();
    private final Map<Path, Checksum> contents = new HashMap<>();
    private final Set<Path> folders = new HashSet<>();
    private final Map<Path, Checksum> lookups = new HashMap<>();
    private final Set<String> variables = new HashSet<>();
    private final Set<Digest> filtered = new HashSet<>();

    /** A file whose content counts. Returns it. */
    public synchronized Path file(Path file) {
        files.add(NativeText.requireIntact(file));
        return file;
    }

    /** A file, with what it held when it was read. */
    public synchronized void file(Path file, Checksum content) {
        contents.put(file(file), content);
    }

    /** A folder in which any new or missing name may count. It need not exist. Returns it. */
    public synchronized Path folder(Path folder) {
        folders.add(folder);
        return folder;
    }

    /** A name that was looked for in any letter case, with the names that were found. */
    public synchronized void lookup(Path path, List<String> found) {
        lookups.put(path, answer(found));
    }

    /** An environment variable that a source names. */
    public synchronized void variable(String name) {
        variables.add(name);
    }

    /** What Maven's filtering made of a text. That covers every property which the text names. */
    public synchronized void filtered(String text, String result) {
        filtered.add(Digest.ofParts(text, result));
    }

    public synchronized void addAll(InputRecord other) {
        files.addAll(other.files);
        contents.putAll(other.contents);
        folders.addAll(other.folders);
        lookups.putAll(other.lookups);
        variables.addAll(other.variables);
        filtered.addAll(other.filtered);
    }

    public synchronized Set<Path> files() {
        return Set.copyOf(files);
    }

    /** Those of the files that were noted with their content. */
    public synchronized Map<Path, Checksum> contents() {
        return new HashMap<>(contents);
    }

    public synchronized Set<Path> folders() {
        return Set.copyOf(folders);
    }

    public synchronized Set<Path> lookups() {
        return Set.copyOf(lookups.keySet());
    }

    /** A digest of the environment variables, as they are now, and of the filtered texts. */
    public synchronized Digest values(Map<String, String> environment) {
        Digest.Builder digest = Digest.builder()
                .addAll(filtered.stream().map(Digest::hex).sorted().toList());
        new TreeSet<>(variables).forEach(name -> digest.add(name).add(environment.getOrDefault(name, "")));
        return digest.build();
    }

    /** Whether each file that was noted with its content still has it, and each lookup would find the same. */
    public synchronized boolean holds() {
        for (Map.Entry<Path, Checksum> file : contents.entrySet()) {
            if (!Checksum.ofFile(file.getKey()).equals(file.getValue())) {
                return false;
            }
        }
        FolderIndex index = new FolderIndex();
        for (Map.Entry<Path, Checksum> lookup : lookups.entrySet()) {
            Path path = lookup.getKey();
            if (!answer(index.namesLike(FileTrees.parent(path), FileTrees.name(path)))
                    .equals(lookup.getValue())) {
                return false;
            }
        }
        return true;
    }

    /** Saves what {@link #holds} compares. */
    public synchronized void write(SealedFile.Writer out) {
        out.checksums(contents).checksums(lookups);
    }

    public static InputRecord read(SealedFile.Reader in) {
        InputRecord record = new InputRecord();
        in.checksums(Path::of).forEach(record::file);
        record.lookups.putAll(in.checksums(Path::of));
        return record;
    }

    private static Checksum answer(List<String> names) {
        return Checksum.ofText(String.join("/", names));
    }
}

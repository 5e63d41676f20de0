package dev.fpcmaven.source.tree;

import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.FileChanged;
import dev.fpcmaven.io.ledger.FolderIndex;
import dev.fpcmaven.io.ledger.InputRecord;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads files and looks up names for a scan, and records both. If none of it differs, a new scan would find the same. Any number of threads may use it. */
public final class RecordingReader {
    private final InputRecord record;
    private final Map<Path, SourceFile> files = new ConcurrentHashMap<>();
    private final FolderIndex folders = new FolderIndex();

    public RecordingReader(InputRecord record) {
        this.record = record;
    }

    /** The file as it was when first read. */
    public SourceFile file(Path path) throws IOException {
        SourceFile file = files.get(path);
        if (file == null) {
            // It may be an object file or a library of any size. One that cannot be read says why when it is opened.
            Checksum checksum = Checksum.ofFile(record.file(path));
            file = new SourceFile(path, checksum, Digest.of(new Content.Expected(path, checksum, false)));
            note(file);
        }
        return file;
    }

    public byte[] read(Path path) throws IOException {
        SourceFile known = files.get(path);
        if (known != null) {
            return known.reread();
        }
        try {
            byte[] raw = SourceText.readRaw(record.file(path));
            note(SourceFile.of(path, raw));
            return raw;
        } catch (NoSuchFileException e) {
            throw new FileChanged(path);
        }
    }

    /** The names in a folder that equal this one but for letter case. */
    List<String> namesLike(Path folder, String name) {
        List<String> names;
        synchronized (folders) {
            names = folders.namesLike(folder, name);
        }
        record.lookup(folder.resolve(name), names);
        return names;
    }

    private void note(SourceFile file) {
        SourceFile other = files.putIfAbsent(file.path(), file);
        if (other != null && !other.digest().equals(file.digest())) {
            throw new FileChanged(file.path());
        }
        record.file(file.path(), file.checksum());
    }
}

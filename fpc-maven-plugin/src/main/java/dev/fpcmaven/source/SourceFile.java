package dev.fpcmaven.source;

import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.FileChanged;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file as it was when it was read. */
public record SourceFile(Path path, Checksum checksum, Digest digest) {
    static SourceFile of(Path path, byte[] raw) {
        return new SourceFile(path, Checksum.of(raw), Digest.of(raw));
    }

    /** The bytes that were read then. */
    public byte[] reread() throws IOException {
        try {
            byte[] raw = Files.readAllBytes(path);
            if (Checksum.of(raw).equals(checksum)) {
                return raw;
            }
        } catch (NoSuchFileException e) {
            // Editors save by renaming, so this too is a change.
        }
        throw new FileChanged(path);
    }
}

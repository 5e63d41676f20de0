package dev.fpcmaven.source.tree;

import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.Digest;
import java.io.IOException;
import java.nio.file.Path;

/** A file as it was when it was read. */
public record SourceFile(Path path, Checksum checksum, Digest digest) {
    static SourceFile of(Path path, byte[] raw) {
        return new SourceFile(path, Checksum.of(raw), Digest.of(raw));
    }

    /** The bytes that were read then, as a stream. */
    public Content content() {
        return new Content.Expected(path, checksum, false);
    }

    /** The same in memory, for a file that is text. */
    public byte[] reread() throws IOException {
        SourceText.requireWithinLimit(path, checksum.size());
        return content().readAllBytes();
    }
}

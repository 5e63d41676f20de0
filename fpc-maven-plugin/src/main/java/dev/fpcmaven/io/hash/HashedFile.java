package dev.fpcmaven.io.hash;

import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A file as it was at one moment. Reading it through here fails with {@link FileChanged} if it has changed since. */
public record HashedFile(Path path, ContentHash hash) {
    /** The file as it is now. It need not exist. */
    public static HashedFile of(Path path) {
        return of(path, Checksum.ofFile(path));
    }

    public static HashedFile of(Path path, Checksum checksum) {
        return new HashedFile(path, new ContentHash(checksum, () -> digestOf(path, checksum)));
    }

    public static ContentHash hashOf(List<HashedFile> files) {
        return ContentHash.ofAll(files.stream().map(HashedFile::hash).toList());
    }

    public Checksum checksum() {
        return hash.checksum();
    }

    public Digest digest() {
        return hash.digest();
    }

    public boolean exists() {
        return !checksum().equals(Checksum.ABSENT);
    }

    public boolean isUnchanged() {
        return Checksum.ofFile(path).equals(checksum());
    }

    public Content content(boolean executable) {
        return new Content.Expected(path, checksum(), executable);
    }

    public byte[] readAllBytes() throws IOException {
        return content(false).readAllBytes();
    }

    private static Digest digestOf(Path path, Checksum checksum) {
        if (checksum.equals(Checksum.ABSENT)) {
            return Digest.ofParts();
        }
        try {
            return Digest.of(new Content.Expected(path, checksum, false));
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }
}

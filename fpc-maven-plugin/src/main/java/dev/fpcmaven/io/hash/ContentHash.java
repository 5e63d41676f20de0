package dev.fpcmaven.io.hash;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What some content is, told in two ways. The checksum is quick, and only ever answers "is it unchanged?". The digest is
 * what keys are made of, and is worked out when it is first needed, so that a build with nothing to do needs none.
 */
public final class ContentHash {
    private final Checksum checksum;
    private final Supplier<Digest> source;
    private volatile @Nullable Digest digest;

    ContentHash(Checksum checksum, Supplier<Digest> source) {
        this.checksum = checksum;
        this.source = source;
    }

    public static ContentHash of(Checksum checksum, Digest digest) {
        return new ContentHash(checksum, () -> digest);
    }

    public static ContentHash of(byte[] bytes) {
        return of(Checksum.of(bytes), Digest.of(bytes));
    }

    public static ContentHash ofText(String text) {
        return of(text.getBytes(UTF_8));
    }

    /** The hash of a sequence. */
    public static ContentHash ofAll(List<ContentHash> parts) {
        StringBuilder checksums = new StringBuilder();
        parts.forEach(part -> checksums.append(part.checksum).append(' '));
        return new ContentHash(
                Checksum.ofText(checksums.toString()),
                () -> Digest.builder()
                        .addAll(parts.stream().map(ContentHash::digest).toList())
                        .build());
    }

    public Checksum checksum() {
        return checksum;
    }

    public Digest digest() {
        Digest known = digest;
        return known == null ? workOut() : known;
    }

    private synchronized Digest workOut() {
        Digest known = digest;
        if (known == null) {
            known = source.get();
            digest = known;
        }
        return known;
    }

    /** The digest, if it has been worked out. */
    public Optional<Digest> knownDigest() {
        return Optional.ofNullable(digest);
    }

    /** Takes the digest from an earlier look at the same file, if the file is unchanged. */
    public void learnFrom(ContentHash earlier) {
        if (checksum.equals(earlier.checksum)) {
            digest = earlier.digest();
        }
    }
}

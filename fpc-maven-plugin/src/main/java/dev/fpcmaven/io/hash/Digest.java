package dev.fpcmaven.io.hash;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A SHA-256 hash. It names content in the cache, where a collision must be out of anyone's reach. */
public record Digest(String hex) {
    public static Digest of(byte[] bytes) {
        return new Digest(HexFormat.of().formatHex(sha256().digest(bytes)));
    }

    public static Digest ofFile(Path file) throws IOException {
        return of(Content.of(file));
    }

    public static Digest of(Content content) throws IOException {
        MessageDigest sha = sha256();
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = content.open()) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                sha.update(buffer, 0, count);
            }
        }
        return new Digest(HexFormat.of().formatHex(sha.digest()));
    }

    /** The hash of a sequence of values, by their {@code toString}. */
    public static Digest ofParts(Object... parts) {
        return builder().addAll(Arrays.asList(parts)).build();
    }

    public static Builder builder() {
        return new Builder();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Digest digest && hex.equals(digest.hex);
    }

    @Override
    public int hashCode() {
        return hex.hashCode();
    }

    @Override
    public String toString() {
        return hex;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    /** Hashes a sequence of values so that no two sequences run together. */
    public static final class Builder {
        private final MessageDigest sha = sha256();

        private Builder() {}

        public Builder add(Object part) {
            byte[] bytes = part.toString().getBytes(UTF_8);
            sha.update(ByteBuffer.allocate(4).putInt(bytes.length).array());
            sha.update(bytes);
            return this;
        }

        /** Adds bytes that run together with those before them. */
        public void append(byte[] bytes, int length) {
            sha.update(bytes, 0, length);
        }

        public Builder addAll(Collection<?> parts) {
            add(parts.size());
            for (Object part : parts) {
                add(part);
            }
            return this;
        }

        public Digest build() {
            return new Digest(HexFormat.of().formatHex(sha.digest()));
        }
    }
}

package dev.fpcmaven.io.hash;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A file's size and two different 32-bit CRCs of it. The processor computes them as fast as files are read, which lets
 * every build look at content and never at a file's time. It detects accidents; {@link Digest} resists intent.
 */
public record Checksum(long size, long crc) {
    /** Stands for a file that is not there, or cannot be read. */
    public static final Checksum ABSENT = new Checksum(-1, 0);

    public static Checksum of(byte[] bytes) {
        return of(bytes, bytes.length);
    }

    public static Checksum of(byte[] bytes, int length) {
        Running running = new Running();
        running.add(bytes, 0, length);
        return running.value();
    }

    /** Reads what {@link #toString} wrote. Anything else equals no file's checksum. */
    public static Checksum parse(String text) {
        int colon = text.indexOf(':');
        try {
            return colon < 0
                    ? ABSENT
                    : new Checksum(
                            Long.parseLong(text.substring(0, colon)),
                            Long.parseUnsignedLong(text.substring(colon + 1), 16));
        } catch (NumberFormatException e) {
            return ABSENT;
        }
    }

    /** The plain CRC-32, as a zip holds it. */
    public long crc32() {
        return crc >>> 32;
    }

    public static Checksum ofText(String text) {
        return of(text.getBytes(UTF_8));
    }

    public static Checksum ofFile(Path file) {
        Running running = new Running();
        byte[] buffer = new byte[1 << 15];
        try (InputStream in = new FileInputStream(file.toFile())) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                running.add(buffer, 0, count);
            }
        } catch (IOException e) {
            return ABSENT;
        }
        return running.value();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Checksum checksum && size == checksum.size && crc == checksum.crc;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(crc);
    }

    @Override
    public String toString() {
        return size + ":" + Long.toHexString(crc);
    }

    /** The checksum of bytes that come a piece at a time. */
    public static final class Running {
        private final CRC32 first = new CRC32();
        private final CRC32C second = new CRC32C();
        private long size;

        public void add(byte[] bytes, int start, int length) {
            first.update(bytes, start, length);
            second.update(bytes, start, length);
            size += length;
        }

        public Checksum value() {
            return new Checksum(size, first.getValue() << 32 | second.getValue());
        }
    }
}

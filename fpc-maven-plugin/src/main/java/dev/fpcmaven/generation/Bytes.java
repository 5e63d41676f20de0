package dev.fpcmaven.generation;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.ByteArrayOutputStream;
import java.util.stream.IntStream;

/** Collects little-endian data. */
final class Bytes {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Bytes number(long value, int size) {
        for (int i = 0; i < size; i++) {
            out.write((int) (value >>> (8 * i)));
        }
        return this;
    }

    Bytes words(int... values) {
        IntStream.of(values).forEach(value -> number(value, 2));
        return this;
    }

    Bytes doubleWords(int... values) {
        IntStream.of(values).forEach(value -> number(value, 4));
        return this;
    }

    Bytes add(byte[] more) {
        out.writeBytes(more);
        return this;
    }

    /** In UTF-16, with a zero at its end. */
    Bytes wide(String text) {
        return add(text.getBytes(UTF_16LE)).words(0);
    }

    Bytes aligned() {
        return add(new byte[-out.size() & 3]);
    }

    int size() {
        return out.size();
    }

    byte[] toArray() {
        return out.toByteArray();
    }
}

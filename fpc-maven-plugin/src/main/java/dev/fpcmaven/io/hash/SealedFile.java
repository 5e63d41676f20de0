package dev.fpcmaven.io.hash;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The binary form of build state and cache entries: a format version, the content, and a checksum over both. A file
 * that is torn, damaged or of another version reads as absent, and is rebuilt.
 */
public final class SealedFile {
    private static final int SEAL = Long.BYTES;

    private SealedFile() {}

    public static <T> Optional<T> read(Path file, int version, Function<Reader, T> parse) {
        byte[] bytes;
        try (InputStream in = new FileInputStream(file.toFile())) {
            bytes = in.readAllBytes();
        } catch (IOException e) {
            return Optional.empty();
        }
        int length = bytes.length - SEAL;
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        if (length < Integer.BYTES
                || buffer.getLong(length) != Checksum.of(bytes, length).crc()
                || buffer.getInt() != version) {
            return Optional.empty();
        }
        return Optional.of(parse.apply(new Reader(buffer)));
    }

    /** Writes the file in one step, and returns its size. */
    public static long write(Path file, int version, Consumer<Writer> content) throws IOException {
        Writer writer = new Writer().number(version);
        content.accept(writer);
        int length = writer.buffer.position();
        writer.room(SEAL).putLong(Checksum.of(writer.buffer.array(), length).crc());
        FileTrees.writeAtomically(file, Arrays.copyOf(writer.buffer.array(), length + SEAL));
        return (long) length + SEAL;
    }

    /** Appends values. */
    public static final class Writer {
        private ByteBuffer buffer = ByteBuffer.allocate(1 << 12);

        private Writer() {}

        public Writer number(int value) {
            room(Integer.BYTES).putInt(value);
            return this;
        }

        public Writer flag(boolean value) {
            return number(value ? 1 : 0);
        }

        public Writer bytes(byte[] value) {
            number(value.length).room(value.length).put(value);
            return this;
        }

        public Writer text(Object value) {
            return bytes(value.toString().getBytes(UTF_8));
        }

        public Writer checksum(Checksum value) {
            room(2 * Long.BYTES).putLong(value.size()).putLong(value.crc());
            return this;
        }

        public <T> Writer list(Collection<T> values, Consumer<T> element) {
            number(values.size());
            values.forEach(element);
            return this;
        }

        public Writer checksums(Map<?, Checksum> values) {
            number(values.size());
            values.forEach((key, checksum) -> text(key).checksum(checksum));
            return this;
        }

        private ByteBuffer room(int needed) {
            if (buffer.remaining() < needed) {
                buffer = ByteBuffer.allocate(Math.max(2 * buffer.capacity(), buffer.position() + needed + 1024))
                        .put(buffer.flip());
            }
            return buffer;
        }
    }

    /** Reads values in the order that they were written. */
    public static final class Reader {
        private final ByteBuffer buffer;

        private Reader(ByteBuffer buffer) {
            this.buffer = buffer;
        }

        public int number() {
            return buffer.getInt();
        }

        public boolean flag() {
            return number() != 0;
        }

        public byte[] bytes() {
            byte[] value = new byte[number()];
            buffer.get(value);
            return value;
        }

        public String text() {
            return new String(bytes(), UTF_8);
        }

        public Checksum checksum() {
            return new Checksum(buffer.getLong(), buffer.getLong());
        }

        public <T> List<T> list(Supplier<T> element) {
            int size = number();
            List<T> values = new ArrayList<>(size);
            for (int i = 0; i < size; i++) {
                values.add(element.get());
            }
            return values;
        }

        public <K> Map<K, Checksum> checksums(Function<String, K> key) {
            Map<K, Checksum> values = new LinkedHashMap<>();
            for (int left = number(); left > 0; left--) {
                values.put(key.apply(text()), checksum());
            }
            return values;
        }
    }
}

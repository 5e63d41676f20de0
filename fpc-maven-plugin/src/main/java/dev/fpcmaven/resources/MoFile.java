package dev.fpcmaven.resources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes gettext's {@code .mo} format, in UTF-8 and with the hash table that the gettext unit cannot do without. */
public final class MoFile {
    private static final int MAGIC = 0x950412DE;
    private static final int HEADER_SIZE = 28;
    private static final int SIZE_LIMIT = 16 << 20;

    private MoFile() {}

    /** A {@code locale/<path>.mo} for each {@code <path>.po} of a folder. */
    public static SortedMap<String, Content> ofFolder(Path folder, InputRecord inputs) throws IOException {
        SortedMap<String, Content> catalogues = new TreeMap<>();
        for (Path file : FileTrees.files(inputs.folder(folder), inner -> {
            inputs.folder(inner);
            return true;
        })) {
            String name = FileTrees.relative(folder, file);
            if (FileTrees.extension(name).equals(".po") && !FileTrees.name(file).startsWith(".")) {
                if (Files.size(inputs.file(file)) > SIZE_LIMIT) {
                    throw new BuildException(file + " is larger than the limit of 16 MB for a .po file.");
                }
                catalogues.put(
                        "locale/" + name.substring(0, name.length() - 3) + ".mo",
                        Content.of(of(PoFile.parse(file, Files.readAllBytes(file)))));
            }
        }
        return catalogues;
    }

    static byte[] of(List<Message> messages) {
        SortedMap<byte[], byte[]> entries = new TreeMap<>(Arrays::compareUnsigned);
        entries.put(new byte[0], "Content-Type: text/plain; charset=UTF-8\n".getBytes(UTF_8));
        for (Message message : messages) {
            if (message.isTranslated()) {
                String plural =
                        message.texts().size() > 1 ? '\0' + message.texts().get(1) : "";
                String translation = String.join("\0", message.translations());
                entries.put(
                        (message.key() + plural).getBytes(UTF_8),
                        (message.isHeader() ? translation.replaceFirst("charset=\\S*", "charset=UTF-8") : translation)
                                .getBytes(UTF_8));
            }
        }
        return of(entries);
    }

    /** Adds the entries of a catalogue. False if it is not one that we write: little-endian, and in UTF-8. */
    static boolean readInto(SortedMap<byte[], byte[]> entries, Content catalogue) throws IOException {
        long size = catalogue.checksum().size();
        if (size < HEADER_SIZE || size > 2L * SIZE_LIMIT) {
            return false;
        }
        ByteBuffer in = ByteBuffer.wrap(catalogue.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN);
        try {
            long total = 0;
            for (int i = 0; in.getInt(0) == MAGIC && i < in.getInt(8) && total <= size; i++) {
                byte[] text = string(in, in.getInt(12) + 8 * i);
                byte[] translation = string(in, in.getInt(16) + 8 * i);
                if (text.length == 0 && !new String(translation, UTF_8).contains("charset=UTF-8")) {
                    return false;
                }
                entries.put(text, translation);
                total += 1L + text.length + translation.length;
            }
            return in.getInt(0) == MAGIC && total <= size;
        } catch (IndexOutOfBoundsException e) {
            return false;
        }
    }

    private static byte[] string(ByteBuffer in, int descriptor) {
        int start = in.getInt(descriptor + 4);
        Objects.checkFromIndexSize(start, in.getInt(descriptor), in.limit());
        byte[] text = new byte[in.getInt(descriptor)];
        in.get(start, text);
        return text;
    }

    static byte[] of(SortedMap<byte[], byte[]> entries) {
        int count = entries.size();
        int[] table = hashTable(entries.keySet());
        List<byte[]> strings = Stream.concat(entries.keySet().stream(), entries.values().stream())
                .toList();
        int offset = HEADER_SIZE + 16 * count + 4 * table.length;
        ByteBuffer out = ByteBuffer.allocate(offset
                        + strings.stream().mapToInt(string -> string.length + 1).sum())
                .order(ByteOrder.LITTLE_ENDIAN);
        IntStream.of(MAGIC, 0, count, HEADER_SIZE, HEADER_SIZE + 8 * count, table.length, HEADER_SIZE + 16 * count)
                .forEach(out::putInt);
        for (byte[] string : strings) {
            out.putInt(string.length).putInt(offset);
            offset += string.length + 1;
        }
        IntStream.of(table).forEach(out::putInt);
        strings.forEach(string -> out.put(string).put((byte) 0));
        return out.array();
    }

    /** Open addressing with double hashing. A slot holds an entry's number from 1, or 0 if it is free. */
    private static int[] hashTable(Collection<byte[]> keys) {
        int size = java.math.BigInteger.valueOf(2L * keys.size() + 2)
                .nextProbablePrime()
                .intValueExact();
        int[] table = new int[size];
        int number = 0;
        for (byte[] key : keys) {
            int hash = hash(key);
            int slot = hash % size;
            while (table[slot] != 0) {
                slot = (slot + 1 + hash % (size - 2)) % size;
            }
            table[slot] = ++number;
        }
        return table;
    }

    /** The format's hash, of 28 bits, over the singular. */
    private static int hash(byte[] key) {
        int hash = 0;
        for (int i = 0; i < key.length && key[i] != 0; i++) {
            hash = (hash << 4) + (key[i] & 0xFF);
            hash = (hash ^ (hash >>> 28 << 4)) & 0x0FFFFFFF;
        }
        return hash;
    }
}

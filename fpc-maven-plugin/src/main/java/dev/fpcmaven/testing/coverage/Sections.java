package dev.fpcmaven.testing.coverage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** Finds a section in an ELF or PE file. */
final class Sections {
    private static final int ELF = 0x7F454C46;
    private static final int DOS_STUB = 0x4D5A;

    private Sections() {}

    /** The section's content, in the file's byte order. Empty if it is not there or the file is of another kind. */
    static Optional<ByteBuffer> find(ByteBuffer in, String name) {
        try {
            if (in.getInt(0) == ELF) {
                return inElf(in.order(in.get(5) == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN), name);
            }
            return in.getChar(0) == DOS_STUB ? inPe(in.order(ByteOrder.LITTLE_ENDIAN), name) : Optional.empty();
        } catch (IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    private static Optional<ByteBuffer> inElf(ByteBuffer in, String name) {
        boolean wide = in.get(4) == 2;
        int table = wide ? (int) in.getLong(40) : in.getInt(32);
        int entrySize = in.getChar(wide ? 58 : 46);
        int count = in.getChar(wide ? 60 : 48);
        ByteBuffer names = elfSection(in, table + entrySize * in.getChar(wide ? 62 : 50), wide);
        for (int i = 0; i < count; i++) {
            int entry = table + i * entrySize;
            if (holds(names, in.getInt(entry), name)) {
                return Optional.of(elfSection(in, entry, wide));
            }
        }
        return Optional.empty();
    }

    private static ByteBuffer elfSection(ByteBuffer in, int entry, boolean wide) {
        int offset = wide ? (int) in.getLong(entry + 24) : in.getInt(entry + 16);
        int size = wide ? (int) in.getLong(entry + 32) : in.getInt(entry + 20);
        return in.slice(offset, size).order(in.order());
    }

    private static Optional<ByteBuffer> inPe(ByteBuffer in, String name) {
        int header = in.getInt(60) + 4;
        int strings = in.getInt(header + 8) + 18 * in.getInt(header + 12);
        for (int i = 0; i < in.getChar(header + 2); i++) {
            int entry = header + 20 + in.getChar(header + 16) + 40 * i;
            // A name of more than eight letters is a slash and its place among the strings.
            byte[] shortName = new byte[8];
            in.get(entry, shortName);
            String place = new String(shortName, ISO_8859_1).replace("\0", "");
            if (place.matches("/\\d+") && holds(in, strings + Integer.parseInt(place.substring(1)), name)) {
                int size = Math.min(in.getInt(entry + 8), in.getInt(entry + 16));
                return Optional.of(in.slice(in.getInt(entry + 20), size).order(in.order()));
            }
        }
        return Optional.empty();
    }

    private static boolean holds(ByteBuffer in, int offset, String name) {
        for (int i = 0; i < name.length(); i++) {
            if (in.get(offset + i) != name.charAt(i)) {
                return false;
            }
        }
        return in.get(offset + name.length()) == 0;
    }
}

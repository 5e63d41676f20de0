package dev.fpcmaven.compiler.ppu;

import dev.fpcmaven.compiler.KnownCompilers;
import dev.fpcmaven.io.hash.Digest;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** Works out the {@link PpuSurface} of a little-endian {@code .ppu} of format 207, as the {@linkplain KnownCompilers#PPU_SURFACE known versions} write it. */
final class PpuSurfaceReader {
    private static final int REFERENCES = 17;
    private static final int REFERENCED_UNITS = 19;
    private static final int FIRST_SYMBOL = 20;
    private static final int LAST_SYMBOL = 35;
    private static final int ROUTINE = 43;
    private static final int INLINE_BODY = 80;
    private static final int ASSEMBLER_SYMBOLS = 81;
    private static final int IMPORTED_SYMBOLS = 86;

    private static final int GENERIC = 1 << 2;
    private static final int SPECIALIZATION = 1 << 3;
    private static final int CONSTRAINED = 1 << 5;
    private static final int EXPLICIT_LOCATIONS = 1 << 22;
    private static final int MANGLED_NAME = 1 << 24;
    private static final int INLINE = 1 << (36 - 32);

    private final byte[] ppu;
    private final ByteBuffer numbers;
    private final ByteArrayOutputStream code;
    private final ByteArrayOutputStream lines = new ByteArrayOutputStream();
    private final Map<Integer, Entry> references = new HashMap<>();
    private int unreadBodies;

    private record Entry(int start, int end) {}

    PpuSurfaceReader(byte[] ppu) {
        this.ppu = ppu;
        this.numbers = ByteBuffer.wrap(ppu).order(ByteOrder.LITTLE_ENDIAN);
        this.code = new ByteArrayOutputStream(ppu.length);
    }

    static boolean knows(byte[] ppu) {
        ByteBuffer header = ByteBuffer.wrap(ppu).order(ByteOrder.LITTLE_ENDIAN);
        return KnownCompilers.PPU_SURFACE.holdsFor(PpuFile.versionIn(header))
                && header.getInt(16) == ppu.length - PpuFile.HEADER_SIZE
                && !PpuFile.isBigEndian(header.getInt(12));
    }

    PpuSurface read() {
        // Not the file's size, nor those of its tables.
        code.write(ppu, 0, 16);
        code.write(ppu, 20, 8);
        code.write(ppu, 36, 4);
        for (int at = PpuFile.HEADER_SIZE; at < ppu.length; ) {
            int start = at + PpuFile.ENTRY_HEADER_SIZE;
            Entry entry = new Entry(start, start + numbers.getInt(at));
            int kind = ppu[at + 5] & 0xFF;
            if (kind == REFERENCES || kind == REFERENCED_UNITS || kind == IMPORTED_SYMBOLS) {
                references.put(kind, entry);
            } else if (kind != ASSEMBLER_SYMBOLS) {
                int before = code.size();
                add(kind, entry);
                code.write(ppu, at + 4, 2);
                writeNumber(code.size() - before);
            }
            at = entry.end();
        }
        addReferences();
        Digest digest = Digest.of(code.toByteArray());
        return new PpuSurface(digest, Digest.ofParts(digest, Digest.of(lines.toByteArray())));
    }

    /** How many inline bodies had to count whole. */
    int unreadBodies() {
        return unreadBodies;
    }

    private void add(int kind, Entry entry) {
        if (kind == INLINE_BODY && addInlineBody(entry)) {
            return;
        }
        PpuCursor in = new PpuCursor(ppu, entry.start(), entry.end(), code, lines);
        try {
            if (kind >= FIRST_SYMBOL && kind <= LAST_SYMBOL) {
                in.skipString();
                in.skip(4);
                in.ignore(in.sizeOfPosition());
            } else if (kind == ROUTINE) {
                passRoutine(in);
            } else if (kind == PpuFile.USED_UNITS) {
                passUsedUnits(in);
            }
        } catch (BufferUnderflowException e) {
            // The rest counts as it is.
        }
        in.finish();
    }

    /** The sizes of two kinds of constant depend on the compiler's host and target. Only the right ones fit. */
    private boolean addInlineBody(Entry entry) {
        for (int attempt = 0; attempt < 4; attempt++) {
            ByteArrayOutputStream itsCode = new ByteArrayOutputStream(entry.end() - entry.start());
            ByteArrayOutputStream itsLines = new ByteArrayOutputStream();
            PpuCursor in = new PpuCursor(ppu, entry.start(), entry.end(), itsCode, itsLines);
            if (fits(new InlineBody(in, attempt % 2 == 0 ? 10 : 8, attempt < 2 ? 8 : 4))) {
                in.finish();
                code.writeBytes(itsCode.toByteArray());
                lines.writeBytes(itsLines.toByteArray());
                return true;
            }
        }
        unreadBodies++;
        return false;
    }

    private static boolean fits(InlineBody body) {
        try {
            return body.read();
        } catch (BufferUnderflowException e) {
            return false;
        }
    }

    /** As far as its place in the source. */
    private static void passRoutine(PpuCursor in) {
        in.skip(8);
        int type = in.readInt();
        in.skip(4);
        if ((type & (GENERIC | CONSTRAINED)) != 0) {
            return;
        }
        if ((type & SPECIALIZATION) != 0) {
            for (int parameters = in.readInt(); parameters > 0; parameters--) {
                in.skipString();
                in.skip(4);
            }
            in.skip(4);
        }
        in.skip(6);
        int options = in.readInt();
        boolean inline = (in.readInt() & INLINE) != 0;
        in.skip(24);
        if ((options & EXPLICIT_LOCATIONS) != 0) {
            return;
        }
        if ((options & MANGLED_NAME) != 0) {
            in.skipString();
        }
        in.skip(11);
        if (inline) {
            in.skipAsLines(in.sizeOfPosition());
        } else {
            in.ignore(in.sizeOfPosition());
        }
    }

    /** A used unit's full checksum depends on how far it was compiled at that moment, and -Ur leaves it unchecked. */
    private static void passUsedUnits(PpuCursor in) {
        while (!in.isAtEnd()) {
            in.skipString();
            in.ignore(4);
            in.skip(8);
        }
    }

    /** The table of references ends with those of the imported symbols, and the list of units with theirs. */
    private void addReferences() {
        Entry none = new Entry(0, 0);
        Entry table = references.getOrDefault(REFERENCES, none);
        Entry imported = references.getOrDefault(IMPORTED_SYMBOLS, none);
        int end = imported.end() - imported.start() < 8
                ? table.end()
                : Math.min(table.end(), table.start() + numbers.getInt(imported.start() + 4));
        code.write(ppu, table.start(), end - table.start());
        writeNumber(end - table.start());
        int units = 0;
        for (int at = table.start(); at < end; at += 1 + (ppu[at] & 0xFF)) {
            if (ppu[at + 1] == 1) {
                units = Math.max(units, 1 + ((ppu[at + 2] & 0xFF) << 8 | (ppu[at + 3] & 0xFF)));
            }
        }
        int name = references.getOrDefault(REFERENCED_UNITS, none).start() + 4;
        for (; units > 0; units--) {
            int size = 1 + (ppu[name] & 0xFF);
            code.write(ppu, name, size);
            name += size;
        }
    }

    private void writeNumber(int number) {
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            code.write(number >> shift);
        }
    }
}

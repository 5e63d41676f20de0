package dev.fpcmaven.compiler.ppu;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;

/** Walks one entry of a {@code .ppu}, and sorts its bytes into those that are code, those that are lines, and the rest. */
final class PpuCursor {
    private final byte[] bytes;
    private final int end;
    private final ByteArrayOutputStream code;
    private final ByteArrayOutputStream lines;
    private int sorted;
    private int at;

    PpuCursor(byte[] bytes, int start, int end, ByteArrayOutputStream code, ByteArrayOutputStream lines) {
        this.bytes = bytes;
        this.end = end;
        this.code = code;
        this.lines = lines;
        this.sorted = start;
        this.at = start;
    }

    boolean isAtEnd() {
        return at == end;
    }

    /** Passes over code. Like every step, it throws {@link BufferUnderflowException} if the entry is too short. */
    void skip(int count) {
        if (count < 0 || count > end - at) {
            throw new BufferUnderflowException();
        }
        at += count;
    }

    int readByte() {
        skip(1);
        return bytes[at - 1] & 0xFF;
    }

    int readInt() {
        return readByte() | readByte() << 8 | readByte() << 16 | readByte() << 24;
    }

    void skipString() {
        skip(readByte());
    }

    /** The size of the place in a source that comes next: a byte of widths, a file, a line and a column. */
    int sizeOfPosition() {
        skip(1);
        int widths = bytes[--at];
        return 4 + (widths & 3) + (widths >> 2 & 3) + (widths >> 4 & 3);
    }

    /** Passes over bytes that matter only to debug information. */
    void skipAsLines(int count) {
        ignore(count);
        lines.write(bytes, at - count, count);
    }

    /** Passes over bytes that no user of the unit can tell anything by. */
    void ignore(int count) {
        code.write(bytes, sorted, at - sorted);
        skip(count);
        sorted = at;
    }

    /** Takes all that is left for code. */
    void finish() {
        at = end;
        ignore(0);
    }
}

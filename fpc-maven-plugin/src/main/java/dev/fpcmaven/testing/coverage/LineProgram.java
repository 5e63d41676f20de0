package dev.fpcmaven.testing.coverage;

import dev.fpcmaven.compiler.binary.SectionTable;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.LargeFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the little programs in a {@code .debug_line} section. Those of DWARF 5, which only C code has, are passed over. */
final class LineProgram {
    /** The code from one address up to another, and where it came from. The file is as the compiler named it. */
    record Span(long start, long end, String file, int line) {}

    private final ByteBuffer in;
    private final List<Span> spans;
    private final List<String> files = new ArrayList<>(List.of(""));
    private long address;
    private long file = 1;
    private int line = 1;
    private @Nullable Span open;

    private LineProgram(ByteBuffer in, List<Span> spans) {
        this.in = in;
        this.spans = spans;
    }

    /** The spans of an object file or a program: none if it has no line table. */
    static List<Span> spansOf(Path binary) throws IOException {
        return SectionTable.find(LargeFile.read(binary).bytes(), ".debug_line")
                .map(LineProgram::spansOf)
                .orElse(List.of());
    }

    static List<Span> spansOf(ByteBuffer section) {
        List<Span> spans = new ArrayList<>();
        for (int at = 0; section.limit() - at >= 4; ) {
            int length = section.getInt(at);
            at += 4;
            if (length < 0 || length > section.limit() - at) {
                break;
            }
            try {
                new LineProgram(section.slice(at, length).order(section.order()), spans).run();
            } catch (BufferUnderflowException | IllegalArgumentException e) {
                // A linked-in object's odd table must not cost the module its own lines.
            }
            at += length;
        }
        return spans;
    }

    private void run() {
        int version = in.getChar();
        if (version < 2 || version > 4) {
            return;
        }
        int headerLength = in.getInt();
        int code = in.position() + headerLength;
        int step = unsignedByte();
        in.position(in.position() + (version == 4 ? 2 : 1));
        int lineBase = in.get();
        int lineRange = Math.max(1, unsignedByte());
        int firstSpecial = unsignedByte();
        byte[] operands = new byte[Math.max(0, firstSpecial - 1)];
        in.get(operands);
        readFiles();
        in.position(code);
        while (in.hasRemaining()) {
            int opcode = unsignedByte();
            if (opcode >= firstSpecial) {
                address += (long) step * ((opcode - firstSpecial) / lineRange);
                line += lineBase + (opcode - firstSpecial) % lineRange;
                row();
                continue;
            }
            switch (opcode) {
                case 0 -> extended();
                case 1 -> row();
                case 2 -> address += step * number(false);
                case 3 -> line += (int) number(true);
                case 4 -> file = number(false);
                case 8 -> address += (long) step * ((255 - firstSpecial) / lineRange);
                case 9 -> address += in.getChar();
                default -> {
                    for (int i = 0; i < operands[opcode - 1]; i++) {
                        number(false);
                    }
                }
            }
        }
    }

    private void readFiles() {
        List<String> folders = new ArrayList<>(List.of(""));
        for (String folder = string(); !folder.isEmpty(); folder = string()) {
            folders.add(folder + "/");
        }
        for (String name = string(); !name.isEmpty(); name = string()) {
            files.add((entry(folders, number(false)) + name).replace('\\', '/'));
            number(false);
            number(false);
        }
    }

    private void extended() {
        int length = (int) number(false);
        if (length <= 0) {
            return;
        }
        int end = in.position() + length;
        int opcode = unsignedByte();
        if (opcode == 1) {
            row();
            open = null;
            address = 0;
            file = 1;
            line = 1;
        } else if (opcode == 2) {
            address = length == 9 ? in.getLong() : Integer.toUnsignedLong(in.getInt());
        }
        in.position(end);
    }

    private void row() {
        if (open != null && open.line() > 0 && address > open.start()) {
            spans.add(new Span(open.start(), address, open.file(), open.line()));
        }
        open = new Span(address, address, entry(files, file), line);
    }

    private static String entry(List<String> names, long index) {
        return index >= 0 && index < names.size() ? names.get((int) index) : "";
    }

    private int unsignedByte() {
        return in.get() & 0xFF;
    }

    /** LEB128. */
    private long number(boolean signed) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            int part = unsignedByte();
            value |= (long) (part & 0x7F) << shift;
            if (part < 0x80) {
                return signed && (part & 0x40) != 0 && shift < 57 ? value | -1L << (shift + 7) : value;
            }
        }
    }

    private String string() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int next = in.get(); next != 0; next = in.get()) {
            bytes.write(next);
        }
        return Text.decodeEightBit(bytes.toByteArray(), 0, bytes.size());
    }
}

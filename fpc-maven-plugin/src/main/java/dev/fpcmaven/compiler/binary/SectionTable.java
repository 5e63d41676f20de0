package dev.fpcmaven.compiler.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;

/**
 * The sections of an ELF, PE or COFF file. Reading one that is cut short may throw {@link IndexOutOfBoundsException}.
 *
 * @param end how long the file must be, by its headers
 */
public record SectionTable(ByteBuffer file, List<Section> sections, long end) {
    private static final int ELF = 0x7F454C46;
    private static final int WITHOUT_BYTES = 8;
    private static final int DOS_STUB = 0x5A4D;
    private static final Set<Integer> COFF_MACHINES = Set.of(0x8664, 0x14C, 0xAA64, 0x1C0);

    /** One of them. Its name is a place in the file, and only ELF gives it a type and a link to another. */
    record Section(long name, int type, long offset, long size, int link) {}

    /** Any other kind of file has none. The buffer is given the file's byte order. */
    public static SectionTable of(ByteBuffer in) {
        return isElf(in) ? ofElf(in) : ofCoff(in.order(ByteOrder.LITTLE_ENDIAN));
    }

    static boolean isElf(ByteBuffer in) {
        return in.duplicate().order(ByteOrder.BIG_ENDIAN).getInt(0) == ELF;
    }

    /** The content of the section with this name, if the file has it whole. */
    public static Optional<ByteBuffer> find(ByteBuffer in, String name) {
        try {
            SectionTable table = of(in);
            return table.sections.stream()
                    .filter(section -> table.textAt(section.name()).equals(name))
                    .findFirst()
                    .map(section -> in.slice((int) section.offset(), (int) section.size())
                            .order(in.order()));
        } catch (IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    String textAt(long place) {
        StringBuilder text = new StringBuilder();
        for (int at = (int) place; file.get(at) != 0; at++) {
            text.append((char) (file.get(at) & 0xFF));
        }
        return text.toString();
    }

    private static SectionTable ofElf(ByteBuffer in) {
        in.order(in.get(5) == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        boolean wide = in.get(4) == 2;
        IntToLongFunction address = at -> wide ? in.getLong(at) : in.getInt(at);
        long table = address.applyAsLong(wide ? 40 : 32);
        int entrySize = in.getChar(wide ? 58 : 46);
        int count = in.getChar(wide ? 60 : 48);
        long end = table + (long) entrySize * count;
        long names = count == 0
                ? 0
                : address.applyAsLong((int) table + in.getChar(wide ? 62 : 50) * entrySize + (wide ? 24 : 16));
        List<Section> sections = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int at = (int) table + i * entrySize;

            Section section = new Section(
                    names + in.getInt(at),
                    in.getInt(at + 4),
                    address.applyAsLong(at + (wide ? 24 : 16)),
                    address.applyAsLong(at + (wide ? 32 : 20)),
                    in.getInt(at + (wide ? 40 : 24)));
            sections.add(section);
            end = Math.max(end, i == 0 || section.type() == WITHOUT_BYTES ? 0 : section.offset() + section.size());
        }
        return new SectionTable(in, sections, end);
    }

    private static SectionTable ofCoff(ByteBuffer in) {
        int header = in.getChar(0) == DOS_STUB && in.limit() > 64 ? in.getInt(60) + 4 : 0;
        if (header < 0 || header > 4096 || !COFF_MACHINES.contains((int) in.getChar(header))) {
            return new SectionTable(in, List.of(), 0);
        }
        int symbols = in.getInt(header + 8);
        int strings = symbols + 18 * in.getInt(header + 12);
        long end = symbols == 0 ? 0 : (long) strings + in.getInt(strings);
        List<Section> sections = new ArrayList<>();
        for (int i = 0; i < in.getChar(header + 2); i++) {
            int at = header + 20 + in.getChar(header + 16) + 40 * i;
            // A name of more than eight letters is a slash and its place among the strings.
            String name = ISO_8859_1.decode(in.slice(at, 8)).toString().replace("\0", "");
            int offset = in.getInt(at + 20);
            sections.add(new Section(
                    name.startsWith("/") && name.matches("/\\d+") ? strings + Long.parseLong(name.substring(1)) : at,
                    0,
                    offset,
                    Math.min(in.getInt(at + 8), in.getInt(at + 16)),
                    0));
            end = Math.max(end, offset == 0 ? 0 : (long) offset + in.getInt(at + 16));
        }
        return new SectionTable(in, sections, end);
    }
}

package dev.fpcmaven.compiler.binary;

import dev.fpcmaven.io.hash.LargeFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The little that the build reads of a Linux program or object file. */
public final class ElfFile {
    private static final int MAGIC = 0x7F454C46;
    private static final int DYNAMIC_SYMBOLS = 11;
    private static final int VERSIONS_NEEDED = 0x6FFFFFFE;
    private static final int SYMBOL_VERSIONS = 0x6FFFFFFF;

    private final ByteBuffer in;
    private final boolean wide;

    private record Section(int type, int offset, int size, int link) {}

    private ElfFile(ByteBuffer in) {
        this.in = in.order(in.get(5) == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        this.wide = in.get(4) == 2;
    }

    /** Empty if it is not a whole ELF file. */
    public static Optional<ElfFile> read(Path file) throws IOException {
        ByteBuffer bytes = Files.isRegularFile(file) ? LargeFile.read(file).bytes() : ByteBuffer.allocate(0);
        return bytes.limit() >= 64 && bytes.getInt(0) == MAGIC && ObjectCode.isWhole(bytes.duplicate())
                ? Optional.of(new ElfFile(bytes))
                : Optional.empty();
    }

    /** The number of its processor. */
    public int machine() {
        return in.getChar(18);
    }

    /** The versions that it needs of shared libraries, such as {@code GLIBC_2.34}, each with the symbols that need it. */
    public SortedMap<String, List<String>> versionsNeeded() {
        SortedMap<String, List<String>> needed = new TreeMap<>();
        try {
            Map<Integer, List<String>> byIndex = new HashMap<>();
            sectionOf(VERSIONS_NEEDED).ifPresent(section -> readVersions(section, needed, byIndex));
            sectionOf(SYMBOL_VERSIONS)
                    .ifPresent(versions -> sectionOf(DYNAMIC_SYMBOLS).ifPresent(symbols -> {
                        for (int i = 0; i < versions.size() / 2; i++) {
                            List<String> users = byIndex.get(in.getChar(versions.offset() + 2 * i) & 0x7FFF);
                            if (users != null) {
                                users.add(text(symbols, in.getInt(symbols.offset() + i * (wide ? 24 : 16))));
                            }
                        }
                    }));
        } catch (IndexOutOfBoundsException e) {
            // A table that leads out of the file ends there.
        }
        return needed;
    }

    /** A chain of libraries, each with a chain of versions. */
    private void readVersions(Section section, Map<String, List<String>> needed, Map<Integer, List<String>> byIndex) {
        for (int library = section.offset(), step = 1; step > 0; library += step) {
            for (int version = library + in.getInt(library + 8), next = 1; next > 0; version += next) {
                byIndex.put(
                        (int) in.getChar(version + 6),
                        needed.computeIfAbsent(text(section, in.getInt(version + 8)), name -> new ArrayList<>()));
                next = in.getInt(version + 12);
            }
            step = in.getInt(library + 12);
        }
    }

    private Optional<Section> sectionOf(int type) {
        return IntStream.range(0, in.getChar(wide ? 60 : 48))
                .mapToObj(this::section)
                .filter(section -> section.type() == type)
                .findFirst();
    }

    private Section section(int index) {
        int at = address(wide ? 40 : 32) + index * in.getChar(wide ? 58 : 46);
        return new Section(
                in.getInt(at + 4),
                address(at + (wide ? 24 : 16)),
                address(at + (wide ? 32 : 20)),
                in.getInt(at + (wide ? 40 : 24)));
    }

    private int address(int at) {
        return wide ? (int) in.getLong(at) : in.getInt(at);
    }

    /** From the table of strings that goes with a section. */
    private String text(Section user, int offset) {
        StringBuilder text = new StringBuilder();
        for (int at = section(user.link()).offset() + offset; in.get(at) != 0; at++) {
            text.append((char) (in.get(at) & 0xFF));
        }
        return text.toString();
    }
}

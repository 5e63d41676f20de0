package dev.fpcmaven.compiler.binary;

import dev.fpcmaven.compiler.binary.SectionTable.Section;
import dev.fpcmaven.io.hash.LargeFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The little that the build reads of a Linux program or object file. */
public final class ElfFile {
    private static final int DYNAMIC_SYMBOLS = 11;
    private static final int VERSIONS_NEEDED = 0x6FFFFFFE;
    private static final int SYMBOL_VERSIONS = 0x6FFFFFFF;
    private final SectionTable table;
    private final ByteBuffer in;
    private final boolean wide;

    private ElfFile(ByteBuffer in) {
        this.table = SectionTable.of(in);
        this.in = in;
        this.wide = in.get(4) == 2;
    }

    /** Empty if it is not a whole ELF file. */
    public static Optional<ElfFile> read(Path file) throws IOException {
        ByteBuffer bytes = Files.isRegularFile(file) ? LargeFile.read(file).bytes() : ByteBuffer.allocate(0);
        return bytes.limit() >= 64 && SectionTable.isElf(bytes) && ObjectCode.isWhole(bytes.duplicate())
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
                            List<String> users = byIndex.get(in.getChar((int) versions.offset() + 2 * i) & 0x7FFF);
                            if (users != null) {
                                users.add(text(symbols, in.getInt((int) symbols.offset() + i * (wide ? 24 : 16))));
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
        for (int library = (int) section.offset(), step = 1; step > 0; library += step) {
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
        return table.sections().stream()
                .filter(section -> section.type() == type)
                .findFirst();
    }

    /** From the table of strings that goes with a section. */
    private String text(Section user, int offset) {
        return table.textAt(table.sections().get(user.link()).offset() + offset);
    }
}

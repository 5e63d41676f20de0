package dev.fpcmaven.compiler.ppu;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.compiler.KnownCompilers;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.model.UnitName;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a compiled unit says of itself.
 *
 * @param signature the two checksums that the compiler compares before it lets another compiled unit use this one
 * @param uses the units that it was compiled against, with the signature that each had
 * @param linkedFiles its object files, libraries and resources
 * @param sourceFiles the names of its source and its includes
 * @param needsVariants whether it has the type Variant, and so needs the unit Variants to be initialized
 */
public record PpuFile(
        long signature,
        Map<UnitName, Long> uses,
        List<String> linkedFiles,
        List<String> sourceFiles,
        boolean needsVariants) {
    static final int HEADER_SIZE = 40;
    private static final int WORTH_SIFTING = 1 << 18;
    private static final int BIG_ENDIAN_FLAG = 4;
    static final int MAIN_ENTRY = 1;
    private static final int USES_VARIANTS_FLAG = 0x40000;
    private static final int SOURCE_FILES = 2;

    /** From format 208 on, most flags are a set at the end of this entry. */
    private static final int EXTRA_HEADER = 242;

    private static final int LONGEST_EXTRA_HEADER = 9;
    static final int USED_UNITS = 3;
    private static final int IMPORTS = 11;
    private static final int RESOURCES = 82;
    static final int ENTRY_HEADER_SIZE = 6;
    private static final boolean[] LISTS = new boolean[256];

    static {
        // The others are the unit's own objects and static libraries, then those that it names.
        for (int kind : new int[] {EXTRA_HEADER, SOURCE_FILES, USED_UNITS, RESOURCES, 5, 6, 8, 9}) {
            LISTS[kind] = true;
        }
    }

    /** Empty if the bytes are not a whole {@code .ppu} of a {@linkplain KnownCompilers#PPU_LISTS version that we know}. */
    public static Optional<PpuFile> parse(byte[] bytes) {
        if (bytes.length < HEADER_SIZE || bytes[0] != 'P' || bytes[1] != 'P' || bytes[2] != 'U') {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (in.getInt(16) != bytes.length - HEADER_SIZE) {
            in.order(ByteOrder.BIG_ENDIAN);
            if (in.getInt(16) != bytes.length - HEADER_SIZE) {
                return Optional.empty();
            }
        }
        String version = versionIn(in);
        if (!KnownCompilers.PPU_LISTS.holdsFor(version)
                || !KnownCompilers.ppuFormatOf(version).equals(new String(bytes, 3, 3, ISO_8859_1))) {
            return Optional.empty();
        }
        long signature = signature(in.getInt(24), in.getInt(36));
        int flags = in.getInt(12);
        boolean bigEndian = isBigEndian(flags);
        in.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        boolean needsVariants = (flags & USES_VARIANTS_FLAG) != 0;
        PpuFile file = new PpuFile(signature, new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>(), false);
        try {
            // Thousands of entries are passed over in a JVM that has just started, so this loop makes few calls.
            for (int entry = HEADER_SIZE; entry < bytes.length; ) {
                int raw = (bytes[entry] & 0xFF)
                        | (bytes[entry + 1] & 0xFF) << 8
                        | (bytes[entry + 2] & 0xFF) << 16
                        | bytes[entry + 3] << 24;
                int size = bigEndian ? Integer.reverseBytes(raw) : raw;
                int start = entry + ENTRY_HEADER_SIZE;
                if (size < 0 || size > bytes.length - start) {
                    return Optional.empty();
                }
                int kind = bytes[entry + 4] == MAIN_ENTRY ? bytes[entry + 5] & 0xFF : 0;
                if (kind == EXTRA_HEADER) {
                    if (size > LONGEST_EXTRA_HEADER) {
                        return Optional.empty();
                    }
                    // The ninth of 32 flags.
                    needsVariants = (bytes[start + size - 3] & (bigEndian ? 0x80 : 1)) != 0;
                } else if (LISTS[kind]) {
                    file.readList(kind, in.limit(start + size).position(start));
                }
                entry = start + size;
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
        return Optional.of(new PpuFile(signature, file.uses, file.linkedFiles, file.sourceFiles, needsVariants));
    }

    /** The libraries that a unit's {@code external} declarations name. None if the file is not one that we can read. */
    public static List<String> importedLibraries(byte[] bytes) {
        List<String> libraries = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        boolean readable = parse(bytes).isPresent() && !isBigEndian(in.getInt(12));
        for (int entry = HEADER_SIZE; readable && entry < bytes.length; entry += ENTRY_HEADER_SIZE + in.getInt(entry)) {
            ByteBuffer list =
                    in.slice(entry + ENTRY_HEADER_SIZE, in.getInt(entry)).order(in.order());
            while (bytes[entry + 4] == MAIN_ENTRY && bytes[entry + 5] == IMPORTS && list.hasRemaining()) {
                libraries.add(shortString(list));
                // Each symbol has two names, a number and a flag.
                for (int symbols = list.getInt(); symbols > 0; symbols--) {
                    shortString(list);
                    shortString(list);
                    list.position(list.position() + 5);
                }
            }
        }
        return libraries;
    }

    /**
     * Reads a file to its end, and keeps only the entries that {@link #parse} looks at. The unit {@code Generics.Collections} has
     * 30 MB of others. Each byte goes into the checksum.
     */
    public static Optional<PpuFile> read(Path file, Checksum.Running checksum) throws IOException {
        long length = Files.size(file);
        try (InputStream in = new FileInputStream(file.toFile())) {
            byte[] header = in.readNBytes(HEADER_SIZE);
            checksum.add(header, 0, header.length);
            ByteBuffer numbers = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
            if (length < WORTH_SIFTING
                    || numbers.getInt(16) != length - HEADER_SIZE
                    || isBigEndian(numbers.getInt(12))) {
                byte[] rest = in.readAllBytes();
                checksum.add(rest, 0, rest.length);
                return parse(ByteBuffer.allocate(header.length + rest.length)
                        .put(header)
                        .put(rest)
                        .array());
            }
            ByteArrayOutputStream kept = new ByteArrayOutputStream();
            kept.writeBytes(header);
            if (!sift(in, kept, checksum)) {
                return Optional.empty();
            }
            return parse(ByteBuffer.wrap(kept.toByteArray())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(16, kept.size() - HEADER_SIZE)
                    .array());
        }
    }

    /** False if the entries do not end where the file does. */
    private static boolean sift(InputStream in, ByteArrayOutputStream kept, Checksum.Running checksum)
            throws IOException {
        byte[] bytes = new byte[1 << 16];
        int carried = 0;
        long left = 0;
        boolean keeping = false;
        for (int count; (count = in.read(bytes, carried, bytes.length - carried)) >= 0; ) {
            checksum.add(bytes, carried, count);
            int end = carried + count;
            int at = 0;
            while (at < end && (left > 0 || end - at >= ENTRY_HEADER_SIZE)) {
                if (left == 0) {
                    left = ENTRY_HEADER_SIZE
                            + Integer.toUnsignedLong((bytes[at] & 0xFF)
                                    | (bytes[at + 1] & 0xFF) << 8
                                    | (bytes[at + 2] & 0xFF) << 16
                                    | bytes[at + 3] << 24);
                    keeping = bytes[at + 4] == MAIN_ENTRY && LISTS[bytes[at + 5] & 0xFF];
                }
                int step = left < end - at ? (int) left : end - at;
                if (keeping) {
                    kept.write(bytes, at, step);
                }
                at += step;
                left -= step;
            }
            carried = end - at;
            System.arraycopy(bytes, at, bytes, 0, carried);
        }
        return left == 0 && carried == 0;
    }

    /** That of the compiler which wrote a header. */
    static String versionIn(ByteBuffer header) {
        int packed = header.getChar(6);
        return (packed >> 14) + "." + (packed >> 7 & 0x7F) + "." + (packed & 0x7F);
    }

    static boolean isBigEndian(int flags) {
        return (flags & BIG_ENDIAN_FLAG) != 0;
    }

    private void readList(int kind, ByteBuffer in) {
        while (in.hasRemaining()) {
            String name = shortString(in);
            if (kind != RESOURCES) {
                // A unit's full checksum, a source's time, or how a file is linked.
                in.getInt();
            }
            if (kind == USED_UNITS) {
                uses.put(UnitName.of(name), signature(in.getInt(), in.getInt()));
            } else {
                (kind == SOURCE_FILES ? sourceFiles : linkedFiles).add(name);
            }
        }
    }

    private static long signature(int interfaceChecksum, int indirectChecksum) {
        return (long) interfaceChecksum << 32 | Integer.toUnsignedLong(indirectChecksum);
    }

    static String shortString(ByteBuffer in) {
        byte[] text = new byte[in.get() & 0xFF];
        in.get(text);
        return Text.decodeEightBit(text, 0, text.length);
    }
}

package dev.fpcmaven.compiler;

import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.UnitName;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a compiled unit says of itself.
 *
 * @param signature the two checksums that the compiler compares before it lets another compiled unit use this one
 * @param uses the units that it was compiled against, with the signature that each had
 * @param linkedFiles its object files, libraries and resources
 */
public record PpuFile(long signature, Map<UnitName, Long> uses, List<String> linkedFiles) {
    private static final int HEADER_SIZE = 40;
    private static final int BIG_ENDIAN_FLAG = 4;
    private static final int MAIN_ENTRY = 1;
    private static final int USED_UNITS = 3;
    private static final int RESOURCES = 82;
    /** The unit's own objects and static libraries, then those that it names. */
    private static final Set<Integer> LINK_LISTS = Set.of(5, 6, 8, 9);

    /** Empty if the bytes are not a whole {@code .ppu} of the layout that all 3.x compilers share. */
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
        long signature = signature(in.getInt(24), in.getInt(36));
        boolean bigEndian = (in.getInt(12) & BIG_ENDIAN_FLAG) != 0;
        in.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN).position(HEADER_SIZE);
        Map<UnitName, Long> uses = new LinkedHashMap<>();
        List<String> linked = new ArrayList<>();
        try {
            while (in.hasRemaining()) {
                int size = in.getInt();
                boolean main = in.get() == MAIN_ENTRY;
                int number = in.get() & 0xFF;
                int kind = main ? number : 0;
                if (size < 0 || size > in.remaining()) {
                    return Optional.empty();
                }
                int end = in.position() + size;
                while (in.position() < end && (kind == USED_UNITS || kind == RESOURCES || LINK_LISTS.contains(kind))) {
                    String name = shortString(in);
                    if (kind == USED_UNITS) {
                        in.getInt();
                        uses.put(UnitName.of(name), signature(in.getInt(), in.getInt()));
                    } else {
                        linked.add(name);
                        if (kind != RESOURCES) {
                            in.getInt();
                        }
                    }
                }
                in.position(end);
            }
        } catch (BufferUnderflowException e) {
            return Optional.empty();
        }
        return Optional.of(new PpuFile(signature, uses, linked));
    }

    private static long signature(int interfaceChecksum, int indirectChecksum) {
        return (long) interfaceChecksum << 32 | Integer.toUnsignedLong(indirectChecksum);
    }

    private static String shortString(ByteBuffer in) {
        byte[] text = new byte[in.get() & 0xFF];
        in.get(text);
        return Text.decodeEightBit(text, 0, text.length);
    }
}

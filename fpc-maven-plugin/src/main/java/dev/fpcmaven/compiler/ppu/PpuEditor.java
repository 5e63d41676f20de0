package dev.fpcmaven.compiler.ppu;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.model.UnitName;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Mends the list of used units in a {@code .ppu}. The compiler leaves it wrong in two ways that do no harm while one
 * process builds a whole program, and that would break any later process which loads the unit.
 */
public final class PpuEditor {
    private static final int SIZE = 16;
    private static final int CHECKSUMS = 12;
    private final ByteOrder headerOrder;
    private final ByteOrder order;
    private byte[] bytes;

    /** The bytes must be those of a file that {@link PpuFile} can read. */
    public PpuEditor(byte[] bytes) {
        this.bytes = bytes.clone();
        ByteBuffer header = headerOf(bytes);
        this.headerOrder = header.order();
        this.order = PpuFile.isBigEndian(header.getInt(12)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    public byte[] bytes() {
        return bytes;
    }

    /**
     * Records the checksums that used units have in the end, given their files. In a cycle, a unit's checksums can still change after
     * another has been compiled against it, as when its implementation uses a unit whose name starts with its own.
     */
    public void expect(Map<UnitName, byte[]> finished) {
        for (int entry : lists()) {
            ByteBuffer in = buffer();
            in.limit(entry + PpuFile.ENTRY_HEADER_SIZE + in.getInt(entry)).position(entry + PpuFile.ENTRY_HEADER_SIZE);
            while (in.hasRemaining()) {
                byte[] used = finished.get(UnitName.of(PpuFile.shortString(in)));
                if (used == null) {
                    in.position(in.position() + CHECKSUMS);
                } else {
                    putChecksums(used, in);
                }
            }
        }
    }

    /**
     * Adds a unit to those that the implementation uses. The compiler adds Variants to a unit that needs it only if its
     * process has not met Variants before, in whichever unit.
     */
    public void use(UnitName unit, byte[] itsPpu) {
        List<Integer> lists = lists();
        int entry = lists.get(lists.size() - 1);
        int end = entry + PpuFile.ENTRY_HEADER_SIZE + buffer().getInt(entry);
        byte[] name = unit.toString().getBytes(UTF_8);
        int added = 1 + name.length + CHECKSUMS;

        ByteBuffer out = ByteBuffer.allocate(bytes.length + added)
                .order(order)
                .put(bytes, 0, end)
                .put((byte) name.length)
                .put(name);
        putChecksums(itsPpu, out);
        out.put(bytes, end, bytes.length - end);
        out.putInt(entry, out.getInt(entry) + added)
                .order(headerOrder)
                .putInt(SIZE, out.capacity() - PpuFile.HEADER_SIZE);
        bytes = out.array();
    }

    /** Where the interface's list and the implementation's start. */
    private List<Integer> lists() {
        List<Integer> lists = new ArrayList<>();
        ByteBuffer in = buffer();
        for (int entry = PpuFile.HEADER_SIZE;
                entry < bytes.length;
                entry += PpuFile.ENTRY_HEADER_SIZE + in.getInt(entry)) {
            if (bytes[entry + 4] == PpuFile.MAIN_ENTRY && bytes[entry + 5] == PpuFile.USED_UNITS) {
                lists.add(entry);
            }
        }
        return lists;
    }

    private ByteBuffer buffer() {
        return ByteBuffer.wrap(bytes).order(order);
    }

    private static void putChecksums(byte[] ppu, ByteBuffer out) {
        ByteBuffer header = headerOf(ppu);
        out.putInt(header.getInt(20)).putInt(header.getInt(24)).putInt(header.getInt(36));
    }

    private static ByteBuffer headerOf(byte[] ppu) {
        ByteBuffer header = ByteBuffer.wrap(ppu).order(ByteOrder.LITTLE_ENDIAN);
        return header.getInt(SIZE) == ppu.length - PpuFile.HEADER_SIZE ? header : header.order(ByteOrder.BIG_ENDIAN);
    }
}

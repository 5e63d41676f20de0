package dev.fpcmaven.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.model.UnitName;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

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
        ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.headerOrder = header.getInt(SIZE) == bytes.length - PpuFile.HEADER_SIZE
                ? ByteOrder.LITTLE_ENDIAN
                : ByteOrder.BIG_ENDIAN;
        this.order = PpuFile.isBigEndian(header.order(headerOrder).getInt(12))
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN;
    }

    public byte[] bytes() {
        return bytes;
    }

    /**
     * Records the signature that a used unit has in the end. In a cycle, a unit's signature can still change after another
     * has been compiled against it, as when its implementation uses a unit whose name starts with its own.
     */
    public void expect(UnitName unit, long signature) {
        for (int entry : lists()) {
            ByteBuffer in = buffer();
            in.limit(entry + PpuFile.ENTRY_HEADER_SIZE + in.getInt(entry)).position(entry + PpuFile.ENTRY_HEADER_SIZE);
            while (in.hasRemaining()) {
                if (UnitName.of(PpuFile.shortString(in)).equals(unit)) {
                    in.putInt(in.position() + 4, (int) (signature >> 32)).putInt(in.position() + 8, (int) signature);
                }
                in.position(in.position() + CHECKSUMS);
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
        ByteBuffer theirs = ByteBuffer.wrap(itsPpu).order(new PpuEditor(itsPpu).headerOrder);
        ByteBuffer out = ByteBuffer.allocate(bytes.length + added)
                .order(order)
                .put(bytes, 0, end)
                .put((byte) name.length)
                .put(name);
        out.putInt(theirs.getInt(20))
                .putInt(theirs.getInt(24))
                .putInt(theirs.getInt(36))
                .put(bytes, end, bytes.length - end);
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
}

package dev.fpcmaven.compiler.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.hash.LargeFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Set;

/** The two things that the build needs to know about the bytes of object files and executables. */
public final class ObjectCode {
    private static final int ELF = 0x7F454C46;
    private static final Set<Integer> COFF_MACHINES = Set.of(0x8664, 0x14C, 0xAA64, 0x1C0);

    private ObjectCode() {}

    /**
     * False for an ELF, COFF or PE file that is shorter than its headers say. The compiler does not check its writes,
     * so on a full disk it leaves such a file and reports success.
     */
    public static boolean isWhole(ByteBuffer in) {
        try {
            if (in.getInt(0) == ELF) {
                in.order(in.get(5) == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
                boolean wide = in.get(4) == 2;
                long table = wide ? in.getLong(40) : in.getInt(32);
                int entrySize = in.getChar(wide ? 58 : 46);
                long count = in.getChar(wide ? 60 : 48);
                long end = table + entrySize * count;
                for (int i = 1; i < count && end <= in.limit(); i++) {
                    int entry = (int) table + i * entrySize;
                    boolean occupiesFile = in.getInt(entry + 4) != 8;
                    long offset = wide ? in.getLong(entry + 24) : in.getInt(entry + 16);
                    long size = wide ? in.getLong(entry + 32) : in.getInt(entry + 20);
                    end = Math.max(end, occupiesFile ? offset + size : 0);
                }
                return end <= in.limit();
            }
            in.order(ByteOrder.LITTLE_ENDIAN);
            int header = in.getChar(0) == 0x5A4D && in.limit() > 64 ? in.getInt(60) + 4 : 0;
            if (header < 0 || header > 4096 || !COFF_MACHINES.contains((int) in.getChar(header))) {
                return true;
            }
            int symbols = in.getInt(header + 8);
            int strings = symbols + 18 * in.getInt(header + 12);
            long end = symbols == 0 ? 0 : (long) strings + in.getInt(strings);
            for (int i = 0; i < in.getChar(header + 2); i++) {
                int section = header + 20 + in.getChar(header + 16) + 40 * i;
                int offset = in.getInt(section + 20);
                end = Math.max(end, offset == 0 ? 0 : (long) offset + in.getInt(section + 16));
            }
            return end <= in.limit();
        } catch (IndexOutOfBoundsException e) {
            return false;
        }
    }

    /** Whether debug information gives this as the folder that the compiler ran in. */
    public static boolean namesFolder(LargeFile file, Path folder) {
        return file.indexOf(marker(folder + "/"), 0) >= 0;
    }

    /**
     * Makes debug information name another folder, of no greater length. The compiler has no option for that. DWARF
     * holds the producer's name directly before the folder, so the producer is padded and no offset moves.
     */
    public static void renameFolder(LargeFile file, Path folder, String replacement) {
        String old = marker(folder + "/");
        String fresh = marker(replacement);
        if (fresh.length() > old.length()) {
            return;
        }
        byte[] padded = (" ".repeat(old.length() - fresh.length()) + fresh).getBytes(ISO_8859_1);

        for (int at = file.indexOf(old, 0); at >= 0; at = file.indexOf(old, at + old.length() - 1)) {
            file.bytes().put(at, padded);
        }
    }

    private static String marker(String folder) {
        return new String(("\0" + folder.replace('\\', '/') + "\0").getBytes(UTF_8), ISO_8859_1);
    }
}

package dev.fpcmaven.compiler.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.io.hash.LargeFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;

/** The two things that the build needs to know about the bytes of object files and executables. */
public final class ObjectCode {
    private ObjectCode() {}

    /**
     * False for an ELF, COFF or PE file that is shorter than its headers say. The compiler does not check its writes,
     * so on a full disk it leaves such a file and reports success.
     */
    public static boolean isWhole(ByteBuffer in) {
        try {
            return SectionTable.of(in).end() <= in.limit();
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

    /** The same in a table of strings, where each must begin in the place that it had. */
    public static void renameFolderInTable(LargeFile file, Path folder, String replacement) {
        String old = marker(folder + "/");
        byte[] fresh = marker(replacement).getBytes(ISO_8859_1);
        for (int at = file.indexOf(old, 0);
                at >= 0 && fresh.length <= old.length();
                at = file.indexOf(old, at + old.length() - 1)) {
            file.bytes().put(at, Arrays.copyOf(fresh, old.length()));
        }
    }

    private static String marker(String folder) {
        return new String(("\0" + folder.replace('\\', '/') + "\0").getBytes(CodePages.OF_PATHS), ISO_8859_1);
    }
}

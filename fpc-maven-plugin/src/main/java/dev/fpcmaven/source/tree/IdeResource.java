package dev.fpcmaven.source.tree;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** The copy of a program's {@code .res} file that lies beside its source for the IDE. It ends with a resource that marks
 * it, so that it is never taken for the user's own: it may be replaced, and no build links it. */
public final class IdeResource {
    private static final int RCDATA = 10;

    private IdeResource() {}

    public static byte[] marked(byte[] resources) {
        byte[] mark = mark();
        return ByteBuffer.allocate(resources.length + mark.length)
                .put(resources)
                .put(mark)
                .array();
    }

    public static boolean isOne(Path file) {
        byte[] mark = mark();
        byte[] end = new byte[mark.length];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(in.length() - end.length);
            in.readFully(end);
        } catch (IOException e) {
            // It is missing, or too short.
            return false;
        }
        return Arrays.equals(end, mark);
    }

    /** Its sizes, type and name, sixteen bytes of attributes, and four of data. */
    private static byte[] mark() {
        return ByteBuffer.allocate(64)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(4)
                .putInt(60)
                .putShort((short) -1)
                .putShort((short) RCDATA)
                .put("WRITTEN_FOR_IDE\0".getBytes(StandardCharsets.UTF_16LE))
                .array();
    }
}

package dev.fpcmaven.source.tree;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.LargeFile;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * A source file in the form that the compiler can read: UTF-16, which it refuses, becomes UTF-8.
 *
 * @param marked whether the file says that it is Unicode: it is UTF-16, or began with UTF-8's byte-order mark. The mark
 *     is not among the bytes
 */
@SuppressWarnings("ArrayRecordComponent") // Sources are large, and are scanned and staged as bytes.
public record SourceText(byte[] bytes, boolean marked) {
    public static final int SIZE_LIMIT = 64 << 20;

    /** A file's bytes as saved, unless there are too many. */
    public static byte[] readRaw(Path file) throws IOException {
        requireWithinLimit(file, Files.size(file));
        return Files.readAllBytes(file);
    }

    static void requireWithinLimit(Path file, long size) {
        if (size > SIZE_LIMIT) {
            throw new BuildException(file + " is larger than the limit of 64 MB for one source file.");
        }
    }

    public static SourceText of(byte[] raw) {
        if (Text.utf16(raw).isPresent()) {
            return new SourceText(Text.decode(raw).getBytes(UTF_8), true);
        }
        boolean marked = raw.length >= 3 && raw[0] == (byte) 0xEF && raw[1] == (byte) 0xBB && raw[2] == (byte) 0xBF;
        return new SourceText(marked ? Arrays.copyOfRange(raw, 3, raw.length) : raw, marked);
    }

    /** The bytes with the mark, if the file was marked. */
    public byte[] withMark() {
        return marked
                ? ByteBuffer.allocate(3 + bytes.length)
                        .put("\uFEFF".getBytes(UTF_8))
                        .put(bytes)
                        .array()
                : bytes;
    }

    /** Whether a file is small enough to be a source, and holds a pattern. */
    public static boolean mentions(Path file, Pattern pattern) throws IOException {
        return !LargeFile.isLarge(Files.size(file))
                && pattern.matcher(new String(of(readRaw(file)).bytes(), ISO_8859_1))
                        .find();
    }
}

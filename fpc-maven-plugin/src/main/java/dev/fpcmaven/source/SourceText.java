package dev.fpcmaven.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A source file in the form that the compiler can read: UTF-16, which it refuses, becomes UTF-8.
 *
 * @param marked whether the file began with UTF-8's byte-order mark, which is not among the bytes
 */
@SuppressWarnings("ArrayRecordComponent") // Sources are large, and are scanned and staged as bytes.
public record SourceText(byte[] bytes, boolean marked) {
    public static final int SIZE_LIMIT = 64 << 20;

    /** A file's bytes as saved, unless there are too many. */
    public static byte[] readRaw(Path file) throws IOException {
        if (Files.size(file) > SIZE_LIMIT) {
            throw new BuildException(file + " is larger than the limit of 64 MB for one source file.");
        }
        return Files.readAllBytes(file);
    }

    public static SourceText of(byte[] raw) {
        if (Text.utf16(raw).isPresent()) {
            return new SourceText(Text.decode(raw).getBytes(UTF_8), false);
        }
        boolean marked = raw.length >= 3 && raw[0] == (byte) 0xEF && raw[1] == (byte) 0xBB && raw[2] == (byte) 0xBF;
        return new SourceText(marked ? Arrays.copyOfRange(raw, 3, raw.length) : raw, marked);
    }
}

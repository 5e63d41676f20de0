package dev.fpcmaven.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;

/** Text as people save it: UTF-8 with or without a byte-order mark, UTF-16, or a legacy code page. */
public final class Text {

    private Text() {}

    /** Decodes by the byte-order mark; without one as UTF-8 if it is valid, or else in the system's code page on Windows, and as Windows-1252 elsewhere. */
    public static String decode(byte[] bytes) {
        Optional<Charset> utf16 = utf16(bytes);
        String text = utf16.isPresent() ? new String(bytes, utf16.get()) : decodeEightBit(bytes, 0, bytes.length);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    public static String decodeEightBit(byte[] bytes, int start, int end) {
        String text = new String(bytes, start, end - start, UTF_8);
        // The replacement character stands for invalid bytes, unless the text itself has it.
        boolean valid = text.indexOf('\uFFFD') < 0
                || Arrays.equals(text.getBytes(UTF_8), Arrays.copyOfRange(bytes, start, end));
        return valid ? text : new String(bytes, start, end - start, CodePages.LEGACY);
    }

    /** The kind of UTF-16 that the bytes are in, told by their mark or by the zeros in two ASCII characters. */
    public static Optional<Charset> utf16(byte[] bytes) {
        if (bytes.length < 2) {
            return Optional.empty();
        }
        int mark = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        boolean fourBytes = bytes.length >= 4;
        if (mark == 0xFFFE || (fourBytes && bytes[0] > 0 && bytes[1] == 0 && bytes[2] > 0 && bytes[3] == 0)) {
            return Optional.of(UTF_16LE);
        }
        if (mark == 0xFEFF || (fourBytes && bytes[0] == 0 && bytes[1] > 0 && bytes[2] == 0 && bytes[3] > 0)) {
            return Optional.of(UTF_16BE);
        }
        return Optional.empty();
    }

    /** "1 unit", "2 units". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}

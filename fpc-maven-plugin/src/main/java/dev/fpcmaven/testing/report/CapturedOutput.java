package dev.fpcmaven.testing.report;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.io.FileWrites;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One output stream of a test process, divided among its tests. Of each test's share, the start and the end are kept.
 *
 * <p>The process announces a test with byte 1, a secret, and the test's number in eight hexadecimal digits. What it
 * prints between tests goes to the next one, whose set-up that usually is.
 */
public final class CapturedOutput extends OutputStream {
    /** The number of what is printed after the last test, or by a program that announces none. */
    public static final int NO_TEST = -1;

    static final int KEPT_AT_EACH_END = 256 << 10;
    private static final int DIGITS = 8;
    private static final int LONGEST_LINE = 1 << 16;
    private final Path file;
    private final OutputStream spool;
    private final byte[] prefix;
    private final byte[] held;
    private final byte[] tail = new byte[KEPT_AT_EACH_END];
    private final Map<Integer, List<Excerpt>> excerpts = new HashMap<>();
    private final Optional<Consumer<String>> echo;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private int heldLength;
    private int owner = NO_TEST;
    private long received;
    private long offset;
    private boolean closed;

    /** The echo is given each line as it comes. */
    public CapturedOutput(Path file, String secret, Optional<Consumer<String>> echo) throws IOException {
        this.echo = echo;
        this.file = file;
        this.spool = new BufferedOutputStream(FileWrites.newOutputStream(file));
        this.prefix = ("\1" + secret).getBytes(US_ASCII);
        this.held = new byte[prefix.length + DIGITS];
    }

    /** What was printed under a number. Complete once this is closed. */
    public synchronized List<Excerpt> of(int test) {
        return excerpts.getOrDefault(test, List.of());
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int start, int length) throws IOException {
        for (int i = start; i < start + length && !closed; i++) {
            if (heldLength > 0 && !continuesMarker(bytes[i])) {
                release();
            }
            if (!continuesMarker(bytes[i])) {
                keep(bytes[i]);
                continue;
            }
            held[heldLength++] = bytes[i];
            if (heldLength == held.length) {
                heldLength = 0;
                switchTo(Integer.parseUnsignedInt(new String(held, prefix.length, DIGITS, US_ASCII), 16));
            }
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            try (spool) {
                release();
                cut();
            }
        }
    }

    private boolean continuesMarker(byte next) {
        return heldLength < prefix.length ? next == prefix[heldLength] : HexFormat.isHexDigit(next);
    }

    private void release() throws IOException {
        for (int i = 0; i < heldLength; i++) {
            keep(held[i]);
        }
        heldLength = 0;
    }

    private void endLine() {
        echo.ifPresent(
                console -> console.accept(CodePages.ofTest(line.toByteArray()).replaceFirst("\\r?\\n\\z", "")));
        line.reset();
    }

    private void keep(byte next) throws IOException {
        if (echo.isPresent()) {
            line.write(next);
            if (next == '\n' || line.size() == LONGEST_LINE) {
                endLine();
            }
        }
        if (received < KEPT_AT_EACH_END) {
            spool.write(next);
        } else {
            tail[(int) (received % KEPT_AT_EACH_END)] = next;
        }
        received++;
    }

    private void switchTo(int test) throws IOException {
        if (owner != NO_TEST) {
            cut();
        }
        owner = test;
    }

    private void cut() throws IOException {
        if (line.size() > 0) {
            endLine();
        }
        long dropped = received - 2L * KEPT_AT_EACH_END;
        int length = (int) Math.min(received, 2L * KEPT_AT_EACH_END);
        if (dropped > 0) {
            byte[] note = ("\n[" + dropped + " bytes left out]\n").getBytes(US_ASCII);
            int oldest = (int) (received % KEPT_AT_EACH_END);
            spool.write(note);
            spool.write(tail, oldest, KEPT_AT_EACH_END - oldest);
            spool.write(tail, 0, oldest);
            length += note.length;
        } else {
            spool.write(tail, 0, Math.max(0, length - KEPT_AT_EACH_END));
        }
        if (length > 0) {
            excerpts.computeIfAbsent(owner, key -> new ArrayList<>()).add(new Excerpt(file, offset, length));
        }
        offset += length;
        received = 0;
    }
}

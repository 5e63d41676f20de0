package dev.fpcmaven.io.hash;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** Reads a file, and fails at its end, or as soon as it is too long, unless it has the expected checksum. */
final class VerifyingStream extends InputStream {
    private final InputStream in;
    private final Path file;
    private final Checksum expected;
    private final Checksum.Running seen = new Checksum.Running();

    VerifyingStream(InputStream in, Path file, Checksum expected) {
        this.in = in;
        this.file = file;
        this.expected = expected;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int start, int length) throws IOException {
        int count = in.read(buffer, start, length);
        seen.add(buffer, start, Math.max(count, 0));
        if (count < 0 ? !seen.value().equals(expected) : seen.value().size() > expected.size()) {
            throw new FileChanged(file);
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

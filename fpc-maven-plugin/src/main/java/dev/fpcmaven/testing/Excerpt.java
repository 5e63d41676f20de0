package dev.fpcmaven.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** A piece of a process's output, which waits on disk until the reports are written. */
record Excerpt(Path file, long offset, int length) {
    String text() throws IOException {
        byte[] bytes = new byte[length];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(offset);
            in.readFully(bytes);
        }
        return new String(bytes, UTF_8);
    }
}

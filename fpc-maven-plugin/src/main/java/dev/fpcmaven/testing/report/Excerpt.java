package dev.fpcmaven.testing.report;

import dev.fpcmaven.io.CodePages;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** A piece of a process's output, which waits on disk until the reports are written. */
public record Excerpt(Path file, long offset, int length) {
    public String text() throws IOException {
        byte[] bytes = new byte[length];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(offset);
            in.readFully(bytes);
        }
        return CodePages.ofTest(bytes);
    }
}

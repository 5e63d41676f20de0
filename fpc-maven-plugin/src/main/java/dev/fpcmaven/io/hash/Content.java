package dev.fpcmaven.io.hash;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.NativeText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;

/** The bytes of one file that is to be put somewhere: a file's, or generated. */
public sealed interface Content {
    InputStream open() throws IOException;

    Checksum checksum();

    boolean executable();

    /** Reads it for both hashes. */
    default ContentHash hash() throws IOException {
        return ContentHash.of(checksum(), Digest.of(this));
    }

    default byte[] readAllBytes() throws IOException {
        try (InputStream in = open()) {
            return in.readAllBytes();
        }
    }

    default void copyTo(Path file) throws IOException {
        try (InputStream in = open()) {
            FileWrites.copy(in, file);
        }
    }

    static Content of(Path file) {
        return new OfFile(file, false);
    }

    static Content ofProgram(Path file) {
        return new OfFile(file, true);
    }

    static Content of(byte[] bytes) {
        return of(bytes, false);
    }

    static Content of(byte[] bytes, boolean executable) {
        return new Generated(bytes, executable);
    }

    /** Every file in a folder, by its path there after a prefix. */
    static SortedMap<String, Content> ofFolder(Path folder, String prefix) throws IOException {
        SortedMap<String, Content> contents = new TreeMap<>();
        for (Path file : FileTrees.files(folder)) {
            contents.put(prefix + FileTrees.relative(folder, NativeText.requireIntact(file)), of(file));
        }
        return contents;
    }

    record OfFile(Path file, boolean executable) implements Content {
        @Override
        public InputStream open() throws IOException {
            return Files.newInputStream(file);
        }

        @Override
        public Checksum checksum() {
            return Checksum.ofFile(file);
        }
    }

    /** A file that another process may replace. Reading it to its end fails unless it was what the checksum says. */
    record Expected(Path file, Checksum checksum, boolean executable) implements Content {
        @Override
        public InputStream open() throws IOException {
            try {
                return new VerifyingStream(Files.newInputStream(file), file, checksum);
            } catch (NoSuchFileException e) {
                throw new FileChanged(file);
            }
        }
    }

    final class Generated implements Content {
        private final byte[] bytes;

        private final boolean executable;

        private Generated(byte[] bytes, boolean executable) {
            this.bytes = bytes;
            this.executable = executable;
        }

        @Override
        public InputStream open() {
            return new ByteArrayInputStream(bytes);
        }

        @Override
        public Checksum checksum() {
            return Checksum.of(bytes);
        }

        @Override
        public boolean executable() {
            return executable;
        }
    }
}

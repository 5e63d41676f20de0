package dev.fpcmaven.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes files as {@link Files} does, but a failure names the file. The JDK's own says no more than "No space left on device". */
public final class FileWrites {
    private FileWrites() {}

    /** Something that writes to one file. */
    public interface Writing {
        void run() throws IOException;
    }

    public static Path write(Path file, byte[] bytes) throws IOException {
        try (OutputStream out = newOutputStream(file)) {
            out.write(bytes);
        }
        return file;
    }

    public static Path writeString(Path file, CharSequence text, OpenOption... options) throws IOException {
        return writeString(file, text, UTF_8, options);
    }

    public static Path writeString(Path file, CharSequence text, Charset charset, OpenOption... options)
            throws IOException {
        naming(file, () -> HeldFiles.patiently(file, () -> Files.writeString(file, text, charset, options)));
        return file;
    }

    public static void copy(InputStream in, Path file) throws IOException {
        naming(file, () -> HeldFiles.patiently(file, () -> Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING)));
    }

    public static OutputStream newOutputStream(Path file) throws IOException {
        return new FilterOutputStream(Files.newOutputStream(file)) {
            @Override
            public void write(int single) throws IOException {
                naming(file, () -> out.write(single));
            }

            @Override
            public void write(byte[] bytes, int start, int length) throws IOException {
                naming(file, () -> out.write(bytes, start, length));
            }

            @Override
            public void close() throws IOException {
                naming(file, out::close);
            }
        };
    }

    /** For a library that opens the file itself. The system's own errors are those of no special type. */
    public static void naming(Path file, Writing writing) throws IOException {
        try {
            writing.run();
        } catch (IOException e) {
            if (e.getClass() != IOException.class) {
                throw e;
            }
            FileSystemException named = new FileSystemException(file.toString(), null, e.getMessage());
            named.initCause(e);
            throw named;
        }
    }
}

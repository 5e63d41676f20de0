package dev.fpcmaven.io.hash;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Host;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file's bytes, which are in memory if they are few and else mapped, so that a large file takes none of the heap. */
public final class LargeFile {
    private static final int IN_MEMORY = 8 << 20;
    private final Path path;
    private final ByteBuffer bytes;
    private final Optional<byte[]> inMemory;
    private @Nullable String asText;

    private LargeFile(Path path, ByteBuffer bytes, Optional<byte[]> inMemory) {
        this.inMemory = inMemory;
        this.path = path;
        this.bytes = bytes;
    }

    public static boolean isLarge(long size) {
        return size > IN_MEMORY;
    }

    public static LargeFile read(Path path) throws IOException {
        return open(path, false);
    }

    /** For a scratch file, which changes to the bytes may be written into. */
    public static LargeFile edit(Path path) throws IOException {
        return open(path, true);
    }

    public ByteBuffer bytes() {
        return bytes.duplicate();
    }

    /** Where a text of one byte to a character next stands, or -1. Edits since the first search may not show. */
    public int indexOf(String text, int from) {
        if (inMemory.isPresent() && !isLarge(bytes.limit())) {
            if (asText == null) {
                asText = new String(inMemory.get(), ISO_8859_1);
            }
            return asText.indexOf(text, from);
        }
        byte[] chunk = new byte[(1 << 16) + text.length()];
        for (long at = from; at < bytes.limit(); at += chunk.length - text.length()) {
            int size = (int) Math.min(chunk.length, bytes.limit() - at);
            bytes.get((int) at, chunk, 0, size);
            int found = new String(chunk, 0, size, ISO_8859_1).indexOf(text);
            if (found >= 0) {
                return (int) at + found;
            }
        }
        return -1;
    }

    /** The bytes as they are now. For a large file that is good only while the file stays. */
    public Content content(boolean executable) {
        return inMemory.isPresent() ? Content.of(inMemory.get(), executable) : new Content.OfFile(path, executable);
    }

    private static LargeFile open(Path path, boolean writable) throws IOException {
        long size = Files.size(path);
        // Windows lets nobody replace a mapped file, and Java unmaps one only when it collects garbage.
        if (!isLarge(size) || (Host.isWindows() && size < Integer.MAX_VALUE)) {
            byte[] all = Files.readAllBytes(path);
            return new LargeFile(path, ByteBuffer.wrap(all), Optional.of(all));
        }
        if (size > Integer.MAX_VALUE) {
            throw new BuildException(
                    FileTrees.name(path) + " is larger than the limit of 2 GB for one file of output.");
        }
        try (FileChannel channel = writable
                ? FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)
                : FileChannel.open(path)) {
            return new LargeFile(
                    path,
                    channel.map(writable ? FileChannel.MapMode.READ_WRITE : FileChannel.MapMode.READ_ONLY, 0, size),
                    Optional.empty());
        }
    }
}

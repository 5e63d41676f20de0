package dev.fpcmaven.io;

import dev.fpcmaven.model.Host;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.TimeUnit;

/** Windows does not let a file be replaced or deleted while another program has it open. Virus scanners and indexers open every new file for a moment. */
public final class HeldFiles {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(10);
    private static final long MILLIS_BETWEEN_TRIES = 50;

    private HeldFiles() {}

    /** Replaces a file in one step. */
    public static void move(Path from, Path to) throws IOException {
        patiently(
                Host.isWindows() && Files.exists(to) ? to : from,
                () -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
    }

    public static void delete(Path file) throws IOException {
        patiently(file, () -> Files.deleteIfExists(file));
    }

    /** Makes way for a new file of this name. A program that is running cannot be deleted, but it can be moved to another place. */
    public static void deleteOrMove(Path file, Path aside) throws IOException {
        patiently(file, () -> {
            try {
                Files.deleteIfExists(file);
            } catch (AccessDeniedException e) {
                if (!Host.isWindows()) {
                    throw e;
                }
                Files.createDirectories(FileTrees.parent(aside));
                Files.move(file, aside, StandardCopyOption.ATOMIC_MOVE);
            }
        });
    }

    /** Tries a change to a file for as long as it may only be held. */
    static void patiently(Path file, FileWrites.Writing change) throws IOException {
        long start = System.nanoTime();
        while (true) {
            try {
                change.run();
                return;
            } catch (FileSystemException e) {
                // A file that is deleted while it is open stays in its folder until it is closed.
                boolean held = Host.isWindows()
                        && (e instanceof DirectoryNotEmptyException
                                || ((e instanceof AccessDeniedException || e.getClass() == FileSystemException.class)
                                        && Files.isRegularFile(file)));
                if (!held) {
                    throw e;
                }
                if (System.nanoTime() - start > PATIENCE) {
                    throw (IOException) new FileSystemException(
                                    file.toString(),
                                    null,
                                    "It is in use by another program, or is read-only. Close that program, and build again.")
                            .initCause(e);
                }
            }
            try {
                Thread.sleep(MILLIS_BETWEEN_TRIES);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("Interrupted");
            }
        }
    }
}

package dev.fpcmaven.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/**
 * A lock between threads and between processes. The system releases it when its process dies, however that happens.
 * The lock file stays: deleting it would let two processes lock two different files of one name.
 *
 * <p>The system's locks belong to a whole process, and closing any channel to their file drops them. So a thread must have
 * its turn before it opens the file. Its turn is a shared lock, which no other process minds, on a byte of one of the JDK's
 * own files. The JDK grants that to one thread at a time, whichever build or copy of the plugin it works for.
 */
public final class ExclusiveLock implements AutoCloseable {
    private static final long MILLIS_BETWEEN_TRIES = 10;
    private final FileChannel turn;
    private final FileChannel channel;

    private ExclusiveLock(FileChannel turn, FileChannel channel) {
        this.turn = turn;
        this.channel = channel;
    }

    /** Waits for the lock, running {@code beforeWaiting} if another process has it. */
    public static ExclusiveLock acquire(Path file, Runnable beforeWaiting) throws IOException {
        Optional<ExclusiveLock> opened = open(file);
        for (; opened.isEmpty(); opened = open(file)) {
            try {
                Thread.sleep(MILLIS_BETWEEN_TRIES);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("Interrupted while waiting for " + file);
            }
        }
        ExclusiveLock lock = opened.get();
        try {
            if (lock.channel.tryLock() == null) {
                beforeWaiting.run();
                lock.channel.lock();
            }
            return lock;
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** The lock, if nobody has it. */
    public static Optional<ExclusiveLock> tryAcquire(Path file) throws IOException {
        Optional<ExclusiveLock> lock = open(file);
        boolean held = false;
        try {
            held = lock.isPresent() && lock.get().channel.tryLock() != null;
            return held ? lock : Optional.empty();
        } finally {
            if (!held && lock.isPresent()) {
                lock.get().close();
            }
        }
    }

    /** Empty if it is another thread's turn. */
    private static Optional<ExclusiveLock> open(Path file) throws IOException {
        Path folder = FileTrees.parent(file);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        String name = folder.toRealPath().resolve(FileTrees.name(file)).toString();
        long place = name.chars().asLongStream().reduce(0, (hash, letter) -> hash * 1_000_003 + letter) >>> 2;
        FileChannel turn = FileChannel.open(Path.of(System.getProperty("java.home"), "lib", "modules"));
        try {
            turn.lock(place, 1, true);
            return Optional.of(new ExclusiveLock(
                    turn, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)));
        } catch (OverlappingFileLockException e) {
            turn.close();
            return Optional.empty();
        } catch (IOException e) {
            turn.close();
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        try (turn) {
            channel.close();
        }
    }
}

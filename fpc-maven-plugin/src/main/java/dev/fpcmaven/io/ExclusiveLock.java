package dev.fpcmaven.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Semaphore;

/**
 * A lock between threads and between processes. The system releases it when its process dies, however that happens.
 * The lock file stays: deleting it would let two processes lock two different files of one name.
 */
public final class ExclusiveLock implements AutoCloseable {
    /** File locks belong to a whole process, and closing any channel drops them, so threads queue here first. */
    private static final ConcurrentMap<Path, Semaphore> THREADS = new ConcurrentHashMap<>();

    private final Semaphore turn;
    private final FileChannel channel;

    private ExclusiveLock(Semaphore turn, FileChannel channel) {
        this.turn = turn;
        this.channel = channel;
    }

    /** Waits for the lock, running {@code beforeWaiting} if another process has it. */
    public static ExclusiveLock acquire(Path file, Runnable beforeWaiting) throws IOException {
        Semaphore turn = turnFor(file);
        try {
            turn.acquire();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for " + file);
        }
        ExclusiveLock lock = open(file, turn);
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
        Semaphore turn = turnFor(file);
        if (!turn.tryAcquire()) {
            return Optional.empty();
        }
        ExclusiveLock lock = open(file, turn);
        boolean held = false;
        try {
            held = lock.channel.tryLock() != null;
            return held ? Optional.of(lock) : Optional.empty();
        } finally {
            if (!held) {
                lock.close();
            }
        }
    }

    private static Semaphore turnFor(Path file) throws IOException {
        Path folder = FileTrees.parent(file);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return THREADS.computeIfAbsent(folder.toRealPath().resolve(FileTrees.name(file)), key -> new Semaphore(1));
    }

    private static ExclusiveLock open(Path file, Semaphore turn) throws IOException {
        try {
            return new ExclusiveLock(turn, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        } catch (IOException e) {
            turn.release();
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            turn.release();
        }
    }
}

package dev.fpcmaven.io;

import dev.fpcmaven.model.Host;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Optional;

/**
 * A folder in which the compiler runs. It is in the system's temporary folder, not the project's, because the
 * compiler splits paths at {@code ;} and cuts them at 255 characters. All have names of one length, so that the length
 * cannot show in output.
 *
 * <p>Each has a file beside it, which is locked while it is in use. One whose file can be locked was left by a killed process.
 */
public record ScratchFolder(Path path, ExclusiveLock lock) implements AutoCloseable {
    private static final String PREFIX = "fpc-maven-";
    private static final String LOCK = ".lock";

    /** Also removes those that were left behind. */
    public static ScratchFolder create() throws IOException {
        Path temporary = parent();
        if (Host.isWindows()) {
            Files.createDirectories(temporary);
        }
        for (String name : FileTrees.readableNames(temporary)) {
            if (name.endsWith(LOCK) && name.matches(PREFIX + "\\p{XDigit}{16}\\" + LOCK)) {
                removeIfAbandoned(temporary.resolve(name.replace(LOCK, "")));
            }
        }
        Path folder = temporary.resolve(PREFIX + FileTrees.uniqueName());
        ExclusiveLock lock = ExclusiveLock.acquire(lockOf(folder), () -> {});
        try {
            return new ScratchFolder(
                    FileTrees.hasRunBits(folder)
                            ? Files.createDirectory(
                                    folder,
                                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                            : Files.createDirectory(folder),
                    lock);
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    /** Whether their disk is so full that this is the likely cause of any failure. */
    public static boolean lacksRoom() {
        File disk = parent().toFile();
        return disk.getTotalSpace() > 0 && disk.getUsableSpace() < 64 << 10;
    }

    /** What to tell the user then. */
    public static String noRoom() {
        return "The compiler works in " + parent()
                + ", and that disk is full. Make room, or name another folder with -Djava.io.tmpdir.";
    }

    /** An orphaned compiler may still be writing there. The folder is then left to a later build. */
    @Override
    public void close() throws IOException {
        try (lock) {
            if (FileTrees.discard(path)) {
                FileTrees.discard(lockOf(path));
            }
        }
    }

    /** A file without a folder may be that of a build which is about to lock it. */
    private static void removeIfAbandoned(Path folder) {
        try {
            boolean ours = Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                    && Files.isRegularFile(lockOf(folder), LinkOption.NOFOLLOW_LINKS);
            Optional<ExclusiveLock> lock = ours ? ExclusiveLock.tryAcquire(lockOf(folder)) : Optional.empty();
            if (lock.isPresent()) {
                new ScratchFolder(folder, lock.get()).close();
            }
        } catch (IOException e) {
            // It is another user's.
        }
    }

    private static Path lockOf(Path folder) {
        return folder.resolveSibling(FileTrees.name(folder) + LOCK);
    }

    /** On Windows the user's own has the user's name in it, which the compiler may be unable to spell. In the system's, a user can list only a folder of their own. */
    private static Path parent() {
        String own = System.getProperty("java.io.tmpdir");
        try {
            own = Path.of(own).toRealPath().toString();
        } catch (IOException e) {
            // Making a folder in it will say what is wrong.
        }
        return CodePages.canSpell(own)
                ? Path.of(own)
                : Path.of(
                        Objects.requireNonNullElse(System.getenv("SystemRoot"), "C:/Windows"),
                        "Temp",
                        "fpc-" + Integer.toHexString(own.hashCode()));
    }
}

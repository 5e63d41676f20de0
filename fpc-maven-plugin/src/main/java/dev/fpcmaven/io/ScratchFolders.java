package dev.fpcmaven.io;

import dev.fpcmaven.model.BuildException;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * Folders in which the compiler runs. They are in the system's temporary folder, not the project's, because the
 * compiler splits paths at {@code ;} and cuts them at 255 characters. All have names of one length, so that the length
 * cannot show in output.
 *
 * <p>Each has a file beside it, which its process keeps locked. One whose file can be locked was left by a killed process.
 */
public final class ScratchFolders {
    private static final String LOCK = ".lock";
    private static final Pattern LOCK_NAME = Pattern.compile("fpc-maven-\\p{XDigit}{16}\\" + LOCK);

    /** The same for each copy of the plugin in a JVM. To try a lock that its own process holds would release it. */
    private static final String OF_THIS_PROCESS = "fpc-maven-"
            + HexFormat.of()
                    .toHexDigits(Objects.hash(
                            ProcessHandle.current().pid(),
                            ProcessHandle.current().info().startInstant()))
                    .substring(2);

    private static final Map<Path, FileChannel> HELD = new ConcurrentHashMap<>();

    private ScratchFolders() {}

    /** Also removes those that were left behind. */
    public static Path create() throws IOException {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toRealPath();
        removeAbandoned(temporary);
        while (true) {
            Path folder =
                    temporary.resolve(OF_THIS_PROCESS + FileTrees.uniqueName().substring(6));
            FileChannel lock =
                    FileChannel.open(lockOf(folder), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            HELD.put(folder, lock);
            // Another process may have taken the file for an abandoned one, in the moment before it was locked.
            if (isTaken(lock) && Files.exists(lockOf(folder))) {
                return FileTrees.hasRunBits(folder)
                        ? Files.createDirectory(
                                folder,
                                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                        : Files.createDirectory(folder);
            }
            discard(folder);
        }
    }

    /** Removes a folder if it can. An orphaned compiler may still be writing there, and that must not fail a build. */
    public static void discard(Path folder) {
        try (FileChannel lock = HELD.remove(folder)) {
            FileTrees.delete(folder);
            if (lock != null) {
                Files.deleteIfExists(lockOf(folder));
            }
        } catch (IOException e) {
            // Left to a later build.
        }
    }

    /** Whether their disk is so full that this is the likely cause of any failure. */
    public static boolean lackRoom() {
        File disk = new File(System.getProperty("java.io.tmpdir"));
        return disk.getTotalSpace() > 0 && disk.getUsableSpace() < 64 << 10;
    }

    /** What to tell the user then. */
    public static String noRoom() {
        return "The compiler works in " + System.getProperty("java.io.tmpdir")
                + ", and that disk is full. Make room, or name another folder with -Djava.io.tmpdir.";
    }

    /** On a file system without locks nobody else can take it either. */
    private static boolean isTaken(FileChannel lock) {
        try {
            return lock.tryLock() != null;
        } catch (IOException e) {
            return true;
        }
    }

    private static void removeAbandoned(Path temporary) {
        for (String name : FileTrees.readableNames(temporary)) {
            if (name.endsWith(LOCK)
                    && !name.startsWith(OF_THIS_PROCESS)
                    && LOCK_NAME.matcher(name).matches()) {
                removeIfAbandoned(temporary.resolve(name.replace(LOCK, "")));
            }
        }
    }

    private static synchronized void removeIfAbandoned(Path folder) {
        try (FileChannel lock = FileChannel.open(lockOf(folder), StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            if (lock.tryLock() != null) {
                FileTrees.delete(folder);
                Files.delete(lockOf(folder));
            }
        } catch (IOException | OverlappingFileLockException | BuildException e) {
            // It is another user's, or another build is removing it.
        }
    }

    private static Path lockOf(Path folder) {
        return folder.resolveSibling(FileTrees.name(folder) + LOCK);
    }
}

package dev.fpcmaven.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * Folders in which the compiler runs. They are in the system's temporary folder, not the project's, because the
 * compiler splits paths at {@code ;} and cuts them at 255 characters. All have names of one length, so that the length
 * cannot show in output.
 */
public final class ScratchFolders {
    private static final String PREFIX = "fpc-maven-";

    private ScratchFolders() {}

    public static Path create() throws IOException {
        Path folder =
                Path.of(System.getProperty("java.io.tmpdir")).toRealPath().resolve(PREFIX + FileTrees.uniqueName());
        return FileTrees.hasRunBits(folder)
                ? Files.createDirectory(
                        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                : Files.createDirectory(folder);
    }

    /** Creates a folder and notes it in a file, first removing the one that a killed process noted there. */
    public static Path replace(Path note) throws IOException {
        if (Files.isRegularFile(note)) {
            String old = new String(Files.readAllBytes(note), UTF_8);
            if (old.matches("\\P{Cntrl}*[/\\\\]" + PREFIX + "\\p{XDigit}{16}")) {
                discard(Path.of(old));
            }
        }
        Path folder = create();
        Files.writeString(note, folder.toString());
        return folder;
    }

    /** Removes a folder if it can. An orphaned compiler may still be writing there, and that must not fail a build. */
    public static void discard(Path folder) {
        try {
            FileTrees.delete(folder);
        } catch (IOException e) {
            // Left to the system's own cleaning of its temporary folder.
        }
    }
}

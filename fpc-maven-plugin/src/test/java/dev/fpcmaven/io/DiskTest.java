package dev.fpcmaven.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.io.process.ChildProcess;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskTest {
    @Test
    void aFullDiskIsNamed(@TempDir Path folder) throws IOException {
        Path file = Files.createSymbolicLink(folder.resolve("state"), Path.of("/dev/full"));

        assertThatThrownBy(() -> FileWrites.write(file, new byte[10])).hasMessageStartingWith(file + ": ");
        assertThatThrownBy(() -> FileWrites.writeString(file, "text")).hasMessageStartingWith(file + ": ");
    }

    @Test
    void theScratchFolderOfAKilledProcessIsRemovedAndThatOfALiveOneIsNot() throws IOException {
        ScratchFolder scratch = ScratchFolder.create();
        Path own = scratch.path();
        List<String> java = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "-Djava.io.tmpdir=" + own.getParent(),
                Holder.class.getName());
        try (ChildProcess other = ChildProcess.start(new ProcessBuilder(java))) {
            Path held = Path.of(other.process().inputReader(UTF_8).readLine());
            ScratchFolder.create().close();
            assertThat(held).isNotEmptyDirectory();
            assertThat(own).exists();

            other.kill();
            other.waitFor();
            ScratchFolder.create().close();
            assertThat(held).doesNotExist();
        } finally {
            scratch.close();
        }
        assertThat(FileTrees.names(own.getParent())).noneMatch(name -> name.startsWith(FileTrees.name(own)));
    }

    /** Holds a scratch folder until it is killed. */
    public static final class Holder {
        private Holder() {}

        public static void main(String[] arguments) throws IOException {
            try (ScratchFolder scratch = ScratchFolder.create()) {
                System.out.println(
                        Files.createFile(scratch.path().resolve("file")).getParent());
                System.in.transferTo(OutputStream.nullOutputStream());
            }
        }
    }
}

package dev.fpcmaven.shipping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrefixTest {
    private static final Target TARGET = Target.parse("x86_64-linux");

    private final RecordingLog log = new RecordingLog();

    @TempDir
    Path prefix;

    @Test
    void writesWhatChangedAndRemovesOnlyItsOwn() throws IOException {
        assertThat(install("app", "bin/app", "1", "share/app/old", "old", "share/doc/a", "a"))
                .isEqualTo(3);
        Files.writeString(prefix.resolve("share/doc/mine"), "mine");

        assertThat(install("app", "bin/app", "2")).isOne();
        assertThat(install("app", "bin/app", "2")).isZero();

        assertThat(prefix.resolve("bin/app")).hasContent("2");
        assertThat(FileTrees.files(prefix.resolve("share"))).containsExactly(prefix.resolve("share/doc/mine"));
        assertThat(prefix.resolve("share/app")).doesNotExist();
    }

    @Test
    void aFileThatIsSomebodyElsesIsNeitherReplacedNorRemoved() throws IOException {
        Files.writeString(prefix.resolve("theirs"), "theirs");
        assertThatThrownBy(() -> install("app", "first", "1", "theirs", "ours"))
                .hasMessageContaining("theirs is in the way");
        assertThat(prefix.resolve("first")).doesNotExist();

        install("app", "theirs", "theirs", "app.ini", "default");
        Files.writeString(prefix.resolve("app.ini"), "edited");
        assertThatThrownBy(() -> install("app", "app.ini", "new default"))
                .hasMessageContaining("has been changed since");
        install("app");

        assertThat(prefix.resolve("theirs")).hasContent("theirs");
        assertThat(prefix.resolve("app.ini")).hasContent("edited");
        assertThat(log.text()).contains("app.ini is no longer needed, and stays");
    }

    @Test
    void modulesShareALibraryUntilTheLastOfThemGoes() throws IOException {
        install("one", "bin/libsums.so", "1", "bin/README", "one");
        install("two", "bin/libsums.so", "1");
        install("two", "bin/libsums.so", "2");
        assertThatThrownBy(() -> install("two", "bin/README", "two")).hasMessageContaining("was staged for g:one");

        install("two");
        assertThat(prefix.resolve("bin/libsums.so")).hasContent("2");
        install("one");
        assertThat(prefix.resolve("bin")).isEmptyDirectory();
    }

    private int install(String module, String... pathsAndTexts) throws IOException {
        SortedMap<String, Content> files = new TreeMap<>();
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            files.put(pathsAndTexts[i], Content.of(pathsAndTexts[i + 1].getBytes(UTF_8)));
        }
        return new InstallPrefix(prefix, log).install(new Coordinates("g", module, "1"), TARGET, files);
    }
}

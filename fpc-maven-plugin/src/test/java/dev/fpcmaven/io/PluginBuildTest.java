package dev.fpcmaven.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginBuildTest {
    @Test
    void anyChangeToThePluginsCodeChangesWhatKeysCover(@TempDir Path folder) throws IOException {
        Path jar = Files.writeString(folder.resolve("plugin.jar"), "one");
        ContentHash before = PluginBuild.hashOf(jar);

        ContentHash after = PluginBuild.hashOf(Files.writeString(jar, "two"));

        assertThat(after.checksum()).isNotEqualTo(before.checksum());
        assertThat(after.digest()).isNotEqualTo(before.digest());
    }
}

package dev.fpcmaven.resources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.InputRecord;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResourceFolderTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void aFilteredFileKeepsItsEncoding(Charset charset) throws IOException {
        Files.write(root.resolve("a.ini"), "Größe €=${v}\r\n".getBytes(charset));
        assertThat(filtered("1", "etc\\app/").get("etc/app/a.ini").open())
                .hasBinaryContent("Größe €=1\r\n".getBytes(charset));
    }

    @Test
    void binaryFilesPassAndExcludedOnesStayBehind() throws IOException {
        byte[] image = "\211PNG\0\0${v}".getBytes(ISO_8859_1);
        Files.write(root.resolve("a.png"), image);
        Files.writeString(root.resolve("a.tmp"), "");
        Files.writeString(root.resolve("a.png~"), "");
        assertThat(filtered("1", "")).containsOnlyKeys("a.png");
        assertThat(filtered("1", "").get("a.png").open()).hasBinaryContent(image);
    }

    @Test
    void refusesWhatItWouldGetWrong() throws IOException {
        Files.writeString(root.resolve("a.ini"), "ü${v}", ISO_8859_1);
        assertThatThrownBy(() -> filtered("Ж", "")).hasMessageContaining("Save it as UTF-8");
        assertThatThrownBy(() -> filtered("1", "../out")).hasMessageContaining("<targetPath> is '../out'");
    }

    private Map<String, Content> filtered(String value, String targetPath) throws IOException {
        return ResourceFolder.contents(
                List.of(new ResourceFolder(
                        root,
                        List.of(),
                        List.of("*.tmp"),
                        targetPath,
                        Optional.of(text -> text.replace("${v}", value)))),
                new InputRecord());
    }
}

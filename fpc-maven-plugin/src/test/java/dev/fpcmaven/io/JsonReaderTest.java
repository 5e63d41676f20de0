package dev.fpcmaven.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JsonReaderTest {
    @Property(tries = 100, seed = "1")
    void anyTextComesBack(@ForAll String text, @ForAll boolean wide) throws IOException {
        String quoted = text.chars()
                .mapToObj(letter ->
                        Character.isLetterOrDigit(letter) ? Character.toString(letter) : "\\u%04x".formatted(letter))
                .collect(Collectors.joining("", "\"", "\""));

        assertThat(read(("{ \"a\" : [1,\r\n{" + quoted + ":" + quoted + "}], \"b\": {} }")
                        .getBytes(wide ? UTF_16 : UTF_8)))
                .isEqualTo(Map.of(List.of("a", "0"), "1", List.of("a", "1", text), text));
    }

    @Test
    void whatIsBrokenOrPastALimitIsRefused() {
        Map.of(
                        "{\"a\" 1}",
                        "not well-formed",
                        "{\"a\": [",
                        "not well-formed",
                        "[".repeat(200),
                        "deeper",
                        " ".repeat(1 << 21),
                        "larger")
                .forEach((json, cause) -> assertThatThrownBy(() -> read(json.getBytes(UTF_8)))
                        .isInstanceOf(BuildException.class)
                        .hasMessageContaining(cause));
    }

    private static Map<List<String>, String> read(byte[] json) throws IOException {
        try (ScratchFolder scratch = ScratchFolder.create()) {
            Path file = Files.write(scratch.path().resolve("boss.json"), json);
            return JsonReader.read(file);
        }
    }
}

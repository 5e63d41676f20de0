package dev.fpcmaven.generation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormTest {
    private static final Pattern PIECE = Pattern.compile("'((?:[^']++|'')*+)'|#(\\d+)");

    @TempDir
    Path folder;

    /** Lazarus's own converter is the authority, on the forms of its IDE. */
    @Test
    void realFormsComeOutAsLazresMakesThem() throws IOException {
        Path ide = LazarusInstallation.find(Optional.empty())
                .orElseThrow()
                .directory()
                .resolve("ide");
        List<Path> forms = FileTrees.files(ide).stream()
                .filter(file -> IdeFiles.isForm(FileTrees.name(file)))
                .toList();
        List<Path> different = new ArrayList<>();
        for (Path form : forms) {
            assertThat(ChildProcess.run(List.of("lazres", "form.lrs", form.toString()), folder)
                            .exitCode())
                    .isZero();
            String theirs = PIECE.matcher(Files.readString(folder.resolve("form.lrs"), ISO_8859_1))
                    .results()
                    .skip(2)
                    .map(piece -> piece.group(1) == null
                            ? String.valueOf((char) Integer.parseInt(piece.group(2)))
                            : piece.group(1).replace("''", "'"))
                    .collect(Collectors.joining());
            if (!theirs.equals(new String(Form.read(form).stream(), ISO_8859_1))) {
                different.add(form);
            }
        }
        assertThat(forms).hasSizeGreaterThan(100);
        assertThat(different).isEmpty();
    }

    @Test
    void howeverItIsSavedItIsTheSameForm() throws IOException {
        String text = "object A: TA\n  Caption = 'caf\u00e9'\n  Size = 1.5\nend\n";
        byte[] plain = read(text.getBytes(UTF_8)).stream();

        for (byte[] saved : List.of(
                ("\uFEFF" + text).getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_16LE),
                text.replace("\n", "\r\n").replace("object", "OBJECT").getBytes(UTF_8))) {
            assertThat(read(saved).stream()).isEqualTo(plain);
        }
    }

    @Test
    void aBrokenFormIsNamedWithItsLine() {
        assertThatThrownBy(() -> read("object A: TA\n  Left 3\nend".getBytes(UTF_8)))
                .hasMessageContaining("a.lfm:[2] The form cannot be read. '=' is expected");
        assertThatThrownBy(() -> read("object A: TA ".repeat(5000).getBytes(UTF_8)))
                .hasMessageContaining("deeper than 200");
    }

    @Property(seed = "3", tries = 400)
    void anyTextIsReadOrRefusedInWords(@ForAll("words") List<String> words) throws IOException {
        Path file = Files.createTempFile("form", ".lfm");
        try {
            Files.writeString(file, "object A: TA B = " + String.join(" ", words) + " end");
            assertThat(Form.read(file).stream())
                    .startsWith("TPF0".getBytes(UTF_8))
                    .endsWith(0, 0);
        } catch (BuildException e) {
            assertThat(e).hasMessageContaining("The form cannot be read");
        } finally {
            Files.delete(file);
        }
    }

    @Provide
    Arbitrary<List<String>> words() {
        return Arbitraries.of(
                        "(", ")", "<", ">", "[", "]", "{0A}", "{", "item", "end", "C =", "'a'", "'", "#9", "#", "+",
                        "-1", "$", "1e999", "0.5", "x", ",")
                .list()
                .ofMaxSize(6);
    }

    private Form read(byte[] bytes) throws IOException {
        return Form.read(Files.write(folder.resolve("a.lfm"), bytes));
    }
}

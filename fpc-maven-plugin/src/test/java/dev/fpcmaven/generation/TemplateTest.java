package dev.fpcmaven.generation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateTest {
    private static final Path FILE = Path.of("about.inc");

    @Test
    void noValueBecomesCode(@TempDir Path root) {
        List<String> values = List.of(
                "it's",
                "'; Halt(1); '",
                "a\r\nb\0",
                "\n",
                "} Halt(1); {",
                "*) Halt(1); (*",
                ")",
                "$I missing",
                "{",
                "Grüße Ж",
                "",
                "${other}",
                "x".repeat(600));
        StringBuilder program = new StringBuilder("program app; begin\n");
        for (String value : values) {
            program.append(fill(
                    "{${v}} (*${v}*) (* *${v} *) // it's ${v}\nWrite('<${v}', '${v}${v}>'); { it's } Write('${v}');\n",
                    value));
        }

        assertThat(new TestModule(root)
                        .file("app.pas", program + "Write('.') end.")
                        .output())
                .isEqualTo(
                        values.stream()
                                        .map(value -> "<" + value.repeat(3) + ">" + value)
                                        .collect(Collectors.joining()) + ".");
    }

    @Test
    void amongTheCodeOnlyNumbersAndNamesAreTaken() {
        assertThat(fill("const N = ${v}; {$define A${v}} S = '${$}{v} C:\\${v}';", "12"))
                .isEqualTo("const N = 12; {$define A12} S = '${v} C:\\12';");
        assertThatThrownBy(() -> fill("\nconst N = ${v};", "1; Halt"))
                .hasMessageContaining("about.inc:[2] The value of ${v} is '1; Halt'");
        assertThatThrownBy(() -> fill("'${w}'", "1")).hasMessageContaining("${w} has no value");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,UTF-8,false", "UTF-16,UTF-8,true", "x-UTF-16LE-BOM,UTF-8,true", "windows-1252,windows-1252,false"
    })
    void theTemplatesOwnTextSurvives(Charset saved, Charset generated, boolean marked) {
        assertThat(Template.fill(FILE, "S = 'ü€ ${v}';\r\n".getBytes(saved), name -> Optional.of("1")))
                .isEqualTo(((marked ? "\uFEFF" : "") + "S = 'ü€ 1';\r\n").getBytes(generated));
    }

    @Test
    void aValueIsQuotedAsItsFilesTypeAsks() {
        Function<String, String> filled = name -> new String(
                Template.fill(Path.of(name), "{ \"${v}\" }".getBytes(UTF_8), any -> Optional.of("(C) \"B's\" \\<")),
                UTF_8);
        assertThat(filled.apply("version.rc")).isEqualTo("{ \"(C) \"\"B's\"\" \\\\<\" }");
        assertThat(filled.apply("app.manifest")).isEqualTo("{ \"(C) &quot;B&#39;s&quot; \\&lt;\" }");
        assertThat(filled.apply("about.json")).isEqualTo("{ \"(C) \\\"B's\\\" \\\\<\" }");
        assertThat(filled.apply("notes.txt")).isEqualTo("{ \"(C) \"B's\" \\<\" }");
        assertThatThrownBy(() ->
                        Template.fill(Path.of("a.rc"), "1 RCDATA ${v}".getBytes(UTF_8), any -> Optional.of("a b")))
                .hasMessageContaining("in a string: \"${v}\"");
    }

    @Test
    void encodingsAreNeverMixed() {
        assertThat(fill("\uFEFF'${v}'", "ü")).isEqualTo("\uFEFF'ü'");
        assertThatThrownBy(() -> Template.fill(FILE, "'ü${v}'".getBytes(ISO_8859_1), name -> Optional.of("Ж")))
                .hasMessageContaining("Save the template as UTF-8");
    }

    @Property(seed = "6", tries = 300)
    void aStringReadsBackAsItsValue(@ForAll("values") String value) {
        String literal = fill("'${v}'", value);
        Matcher part =
                Pattern.compile("\\G(?:'((?:[^'\\p{Cntrl}]|'')*+)'|#(\\d+))").matcher(literal);
        String read = part.replaceAll(found -> Matcher.quoteReplacement(
                found.group(1) != null
                        ? found.group(1).replace("''", "'")
                        : Character.toString(Integer.parseInt(found.group(2)))));
        assertThat(read).isEqualTo(value);
    }

    @Provide
    Arbitrary<String> values() {
        return Arbitraries.strings().withChars("a1'#\n\0{}$\\ü").ofMaxLength(12);
    }

    private static String fill(String template, String value) {
        return new String(
                Template.fill(
                        FILE,
                        template.getBytes(UTF_8),
                        name -> Optional.of(value).filter(any -> name.equals("v"))),
                UTF_8);
    }
}

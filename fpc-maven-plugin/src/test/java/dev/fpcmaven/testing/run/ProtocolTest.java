package dev.fpcmaven.testing.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.testing.report.CapturedOutput;
import dev.fpcmaven.testing.report.Problem;
import dev.fpcmaven.testing.report.TestCase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class ProtocolTest {
    @Property(tries = 100, seed = "1")
    void outputIsDividedAlikeHoweverItArrives(
            @ForAll @Size(max = 5) List<@Chars({'\1', 'a', 'b', '0', '\n'}) @StringLength(max = 30) String> outputs,
            @ForAll @IntRange(min = 1, max = 20) int chunk)
            throws IOException {
        String secret = "ab0z";
        StringBuilder stream = new StringBuilder();
        for (int i = 0; i < outputs.size(); i++) {
            stream.append("\1" + secret + "%08X".formatted(i) + outputs.get(i) + "\1" + secret + "FFFFFFFF");
        }
        byte[] bytes = stream.toString().getBytes(US_ASCII);
        Path file = Files.createTempFile("capture", "");
        try {
            CapturedOutput capture = new CapturedOutput(file, secret, Optional.empty());
            for (int at = 0; at < bytes.length; at += chunk) {
                capture.write(bytes, at, Math.min(chunk, bytes.length - at));
            }
            capture.close();
            for (int i = 0; i < outputs.size(); i++) {
                assertThat(capture.of(i).isEmpty() ? "" : capture.of(i).get(0).text())
                        .isEqualTo(outputs.get(i));
            }
        } finally {
            Files.delete(file);
        }
    }

    @Property(tries = 300, seed = "2")
    void aMessageStaysInItsField(
            @ForAll @Chars({'\t', '\n', '\\', ')', '|', 'é', '€'}) @StringLength(max = 20) String text) {
        String message = "<" + text + ">";
        String field = new String(message.getBytes(UTF_8), ISO_8859_1)
                .replace("\\", "\\|")
                .replace("\t", "\\)")
                .replace("\n", "\\*");

        assertThat(Event.parse("problem\t1\t2\tERROR\tE\t" + field + "\t 1F"))
                .contains(new Event.Raised(1, 2, Problem.Kind.ERROR, "E", message, List.of(31L)));
    }

    @Property(tries = 300, seed = "3")
    void aLineThatIsCutShortIsNoEvent(@ForAll @IntRange(max = 20) int length) {
        assertThat(Event.parse("problem\t1\t2\tERROR\tE\tmessage\t1F".substring(0, length)))
                .isEmpty();
    }

    @Property(tries = 300, seed = "4")
    void aPatternAndItsNegationNeverAgree(
            @ForAll @Chars({'a', 'B', '*', '?', '.', '+'}) @StringLength(min = 1, max = 5) String pattern) {
        TestCase test = new TestCase(0, 0, 0, "a", "ab", "Ba", List.of(), 0);

        for (String filter : List.of(pattern, "#" + pattern)) {
            assertThat(TestFilter.parse("!" + filter)
                            .knowing(Map.of(), List.of())
                            .test(test))
                    .isNotEqualTo(TestFilter.parse(filter)
                            .knowing(Map.of(), List.of())
                            .test(test));
        }
    }
}

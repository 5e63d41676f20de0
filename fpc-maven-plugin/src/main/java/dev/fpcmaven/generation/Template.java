package dev.fpcmaven.generation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.source.SourceText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills in the {@code ${name}} placeholders of a Pascal source, so that no value can turn into code. How a value is
 * written depends on where it stands: in a string, in a comment, or among the code. A dollar sign in braces after a dollar sign stands for a plain one.
 */
public final class Template {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([\\w.\\-\\[\\]]{1,200}|\\$)}");
    private static final Pattern PLAIN = Pattern.compile("([-+$]?\\w[\\w.]*+)?");

    private enum Place {
        CODE(""),
        STRING("'"),
        LINE_COMMENT("\n"),
        BRACE_COMMENT("}"),
        STAR_COMMENT("*)"),
        DIRECTIVE("}");

        private final String end;

        Place(String end) {
            this.end = end;
        }
    }

    private final Path file;
    private final Function<String, Optional<String>> values;
    /** One character for each byte, so that the template's own bytes pass through whatever their code page. */
    private final String text;

    private final boolean unicode;
    private final StringBuilder out = new StringBuilder();
    private Place place = Place.CODE;

    private Template(Path file, SourceText source, Function<String, Optional<String>> values) {
        this.file = file;
        this.values = values;
        this.text = new String(source.bytes(), ISO_8859_1);
        this.unicode = Arrays.equals(new String(source.bytes(), UTF_8).getBytes(UTF_8), source.bytes());
        if (source.marked()) {
            out.append(asBytes("\uFEFF"));
        }
    }

    /** The finished source. {@code file} names the template in an error. */
    public static byte[] fill(Path file, byte[] template, Function<String, Optional<String>> values) {
        return new Template(file, SourceText.of(template), values).fill();
    }

    private byte[] fill() {
        Matcher placeholder = PLACEHOLDER.matcher(text);
        int at = 0;
        while (at < text.length()) {
            if (text.startsWith("${", at)
                    && placeholder.region(at, text.length()).lookingAt()) {
                out.append(placeholder.group(1).equals("$") ? "$" : written(placeholder.group(1), at));
                at = placeholder.end();
            } else {
                int next = at + step(at);
                out.append(text, at, next);
                at = next;
            }
        }
        return out.toString().getBytes(ISO_8859_1);
    }

    /** Notes what begins or ends here, and returns its length. */
    private int step(int at) {
        char c = text.charAt(at);
        if (place != Place.CODE) {
            boolean endsWithLine = place == Place.STRING || place == Place.LINE_COMMENT;
            int length = text.startsWith(place.end, at)
                    ? place.end.length()
                    : endsWithLine && (c == '\n' || c == '\r') ? 1 : 0;
            place = length > 0 ? Place.CODE : place;
            return Math.max(1, length);
        }
        if (text.startsWith("(*", at)) {
            place = Place.STAR_COMMENT;
            return 2;
        }
        if (c == '{') {
            place = text.startsWith("{$", at) && !text.startsWith("{${", at) ? Place.DIRECTIVE : Place.BRACE_COMMENT;
        } else if (c == '\'') {
            place = Place.STRING;
        } else if (text.startsWith("//", at)) {
            place = Place.LINE_COMMENT;
        }
        return 1;
    }

    private String written(String name, int at) {
        String value = values.apply(name)
                .orElseThrow(() -> problem(
                        at,
                        "${" + name + "} has no value. Set the property in pom.xml, or write ${$}{" + name
                                + "} to keep the text as it is."));
        if (!unicode && !US_ASCII.newEncoder().canEncode(value)) {
            throw problem(
                    at,
                    "The value of ${" + name + "} has letters outside ASCII, and the template is in a legacy"
                            + " code page. Save the template as UTF-8.");
        }
        return switch (place) {
            case STRING -> quoted(value);
            case LINE_COMMENT, BRACE_COMMENT, STAR_COMMENT -> asBytes(harmless(value));
            case CODE, DIRECTIVE -> {
                if (!PLAIN.matcher(value).matches()) {
                    throw problem(
                            at,
                            "The value of ${" + name + "} is '" + value + "', which is not a number or a name."
                                    + " Put the placeholder in a string: '${" + name + "}'.");
                }
                yield value;
            }
        };
    }

    private static String quoted(String value) {
        StringBuilder literal = new StringBuilder();
        boolean open = true;
        for (byte unit : value.getBytes(UTF_8)) {
            char c = (char) (unit & 0xFF);
            boolean control = c < ' ' || c == 0x7F;
            if (control == open) {
                literal.append('\'');
                open = !open;
            }
            literal.append(control ? "#" + (int) c : c == '\'' ? "''" : String.valueOf(c));
        }
        return literal.append(open ? "" : "'").toString();
    }

    /** Without all that could open or close a comment, alone or with a neighbour, or make a directive of one. */
    private static String harmless(String value) {
        return value.replaceAll("[({]", "[").replaceAll("[)}]", "]").replaceAll("[\\p{Cntrl}*]|^\\$", " ");
    }

    private static String asBytes(String value) {
        return new String(value.getBytes(UTF_8), ISO_8859_1);
    }

    private BuildException problem(int at, String message) {
        long line = text.substring(0, at + 1).lines().count();
        return new BuildException(file + ":[" + line + "] " + message);
    }
}

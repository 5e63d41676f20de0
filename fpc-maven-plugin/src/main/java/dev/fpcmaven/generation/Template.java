package dev.fpcmaven.generation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.source.tree.SourceText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills in the {@code ${name}} placeholders of a source, so that no value can turn into code. How a value is written depends on the file's {@linkplain TemplateSyntax type} and on where it stands: in a string, in a comment, or among the code. A dollar sign in braces after a dollar sign stands for a plain one.
 */
public final class Template {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([\\w.\\-\\[\\]]{1,200}|\\$)}");

    private final Path file;
    private final Function<String, Optional<String>> values;
    /** One character for each byte, so that the template's own bytes pass through whatever their code page. */
    private final String text;

    private final boolean unicode;
    private final StringBuilder out = new StringBuilder();
    private final TemplateSyntax syntax;

    private Template(Path file, SourceText source, Function<String, Optional<String>> values) {
        this.file = file;
        this.values = values;
        this.syntax = TemplateSyntax.of(FileTrees.name(file));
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
                int next = at + syntax.step(text, at);
                out.append(text, at, next);
                at = next;
            }
        }
        return out.toString().getBytes(ISO_8859_1);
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
        return asBytes(syntax.written(value)
                .orElseThrow(() -> problem(
                        at,
                        "The value of ${" + name + "} is '" + value
                                + "', which is not a number or a name. Put the placeholder in a string: "
                                + syntax.quote() + "${" + name + "}" + syntax.quote() + ".")));
    }

    private static String asBytes(String value) {
        return new String(value.getBytes(UTF_8), ISO_8859_1);
    }

    private BuildException problem(int at, String message) {
        long line = text.substring(0, at + 1).lines().count();
        return new BuildException(file + ":[" + line + "] " + message);
    }
}

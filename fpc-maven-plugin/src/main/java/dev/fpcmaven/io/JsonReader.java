package dev.fpcmaven.io;

import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads JSON that other people wrote, up to 1 MB and 100 levels, into the texts of its values by their paths. */
public final class JsonReader {
    private static final int SIZE_LIMIT = 1 << 20;
    private static final int DEPTH_LIMIT = 100;
    private static final Pattern TOKEN = Pattern.compile("\\s*+(\"(?:[^\"\\\\]++|\\\\.)*+\"|[\\w.+-]++|\\S)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|.)");

    private final Path file;
    private final Matcher tokens;
    private final Map<List<String>, String> values = new LinkedHashMap<>();

    private JsonReader(Path file, String text) {
        this.file = file;
        this.tokens = TOKEN.matcher(text);
    }

    /** A path holds the names of members, and the positions in arrays. */
    public static Map<List<String>, String> read(Path file) throws IOException {
        if (Files.size(file) > SIZE_LIMIT) {
            throw new BuildException(file + " is larger than the limit of 1 MB.");
        }
        JsonReader reader = new JsonReader(file, Text.decode(Files.readAllBytes(file)));
        reader.value(reader.next(), List.of());
        return reader.values;
    }

    private void value(String first, List<String> path) {
        if (!first.equals("{") && !first.equals("[")) {
            values.put(path, textOf(first));
            return;
        }
        if (path.size() >= DEPTH_LIMIT) {
            throw new BuildException(file + " is nested deeper than the limit of " + DEPTH_LIMIT + ".");
        }
        String end = first.equals("{") ? "}" : "]";
        int position = 0;
        for (String token = next(); !token.equals(end); position++) {
            String name = Integer.toString(position);
            if (first.equals("{")) {
                name = textOf(token);
                require(next().equals(":"));
                token = next();
            }
            value(token, Stream.concat(path.stream(), Stream.of(name)).toList());
            token = next();
            require(token.equals(",") || token.equals(end));
            token = token.equals(",") ? next() : token;
        }
    }

    private String textOf(String token) {
        require(token.length() > 1 || Character.isDigit(token.charAt(0)));
        return !token.startsWith("\"")
                ? token
                : ESCAPE.matcher(token.substring(1, token.length() - 1)).replaceAll(escape -> {
                    String code = escape.group(1);
                    int known = "bfnrt".indexOf(code);
                    return Matcher.quoteReplacement(
                            code.length() > 1
                                    ? Character.toString(Integer.parseInt(code.substring(1), 16))
                                    : known >= 0 ? "\b\f\n\r\t".substring(known, known + 1) : code);
                });
    }

    private String next() {
        require(tokens.find());
        return tokens.group(1);
    }

    private void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new BuildException(file + " is not well-formed JSON.");
        }
    }
}

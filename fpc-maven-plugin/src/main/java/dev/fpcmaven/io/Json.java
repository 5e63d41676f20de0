package dev.fpcmaven.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes JSON. Lines end alike on every host. */
public final class Json {
    private Json() {}

    /** An object whose members keep their order. They are given as name, value, name, value. */
    public static Map<String, Object> object(Object... members) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < members.length; i += 2) {
            object.put(members[i].toString(), members[i + 1]);
        }
        return object;
    }

    /** Maps and collections become objects and arrays. What is no number or truth value either becomes a string. */
    public static byte[] toBytes(Object value) {
        return (textOf(value, "\n") + "\n").getBytes(UTF_8);
    }

    private static String textOf(Object value, String newLine) {
        String inner = newLine + "  ";
        if (value instanceof Map<?, ?> members) {
            return enclosed(
                    "{",
                    members.entrySet().stream()
                            .map(member -> quoted(member.getKey().toString()) + ": " + textOf(member.getValue(), inner))
                            .toList(),
                    newLine,
                    "}");
        }
        if (value instanceof Collection<?> items) {
            return enclosed("[", items.stream().map(item -> textOf(item, inner)).toList(), newLine, "]");
        }
        return value instanceof Number || value instanceof Boolean ? value.toString() : quoted(value.toString());
    }

    private static String enclosed(String open, List<String> parts, String newLine, String close) {
        return parts.isEmpty()
                ? open + close
                : open + newLine + "  " + String.join("," + newLine + "  ", parts) + newLine + close;
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.chars()
                .forEach(c -> quoted.append(
                        c < ' ' ? "\\u%04x".formatted(c) : (c == '"' || c == '\\' ? "\\" : "") + (char) c));
        return quoted + "\"";
    }
}

package dev.fpcmaven.resources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.Text;
import dev.fpcmaven.model.BuildException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads gettext's {@code .po} format. */
final class PoFile {
    private static final Pattern CHARSET = Pattern.compile("(?i)\"Content-Type:[^\"]{0,80}charset=([\\w.:-]+)");
    private static final Pattern KEYWORD =
            Pattern.compile("(msgctxt|msgid_plural|msgid|msgstr(?:\\[\\d{1,2}])?)\\s*(?=\")");
    private static final Pattern NUMERIC_ESCAPE = Pattern.compile("([0-7]{1,3})|x(\\p{XDigit}{1,2})");
    private static final String ESCAPES = "ntrabfv\\\"'?";
    private static final String ESCAPED = "\n\t\r\7\b\f\13\\\"'?";
    private final Path file;
    private final Charset charset;
    private final Map<String, Message> messages = new LinkedHashMap<>();
    private final Map<String, StringBuilder> fields = new LinkedHashMap<>();
    private String keyword = "";
    private boolean fuzzy;
    private int line;
    private int firstLine;

    private PoFile(Path file, Charset charset) {
        this.file = file;
        this.charset = charset;
    }

    /** The entries. {@code file} names the catalogue in an error. */
    static List<Message> parse(Path file, byte[] bytes) {
        Charset charset = charsetOf(file, bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new BuildException(
                    file + " is not valid " + charset + ". Save it as UTF-8, or name its code page in"
                            + " the header: \"Content-Type: text/plain; charset=windows-1252\\n\".",
                    e);
        }
        PoFile reader = new PoFile(file, Text.utf16(bytes).isPresent() ? UTF_8 : charset);
        text.replaceFirst("^\uFEFF", "").lines().forEach(next -> reader.read(next.strip()));
        reader.finishEntry();
        return List.copyOf(reader.messages.values());
    }

    /** A string as a catalogue writes it. */
    static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int escape = c == '\'' || c == '?' ? -1 : ESCAPED.indexOf(c);
            quoted.append(
                    escape >= 0
                            ? "\\" + ESCAPES.charAt(escape)
                            : c < ' ' ? "\\%03o".formatted((int) c) : String.valueOf(c));
        }
        return quoted.append('"').toString();
    }

    /** Editors change the encoding and leave the header, so what the bytes themselves show comes first. */
    private static Charset charsetOf(Path file, byte[] bytes) {
        Optional<Charset> utf16 = Text.utf16(bytes);
        String raw = new String(bytes, ISO_8859_1);
        Matcher declared = CHARSET.matcher(raw);
        if (utf16.isPresent() || Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes) || !declared.find()) {
            return utf16.orElse(UTF_8);
        }
        try {
            return Charset.forName(declared.group(1));
        } catch (IllegalArgumentException e) {
            throw new BuildException(
                    file + " has charset=" + declared.group(1)
                            + " in its header, which is no known encoding. Save it as UTF-8.",
                    e);
        }
    }

    private void read(String text) {
        line++;
        Matcher start = KEYWORD.matcher(text);
        if (text.startsWith("#")) {
            if (keyword.startsWith("msgstr")) {
                finishEntry();
            }
            // The flags before an obsolete entry are its own.
            fuzzy = !text.startsWith("#~") && (fuzzy || (text.startsWith("#,") && text.contains("fuzzy")));
        } else if (start.lookingAt()) {
            begin(start.group(1));
            append(text, start.end());
        } else if (text.startsWith("\"") && !keyword.isEmpty()) {
            append(text, 0);
        } else if (!text.isEmpty() && !text.equals("\32")) {
            throw problem(line, "Expected msgid, msgstr, msgctxt, a quoted string or a comment.");
        }
    }

    private void begin(String next) {
        if (keyword.startsWith("msgstr") && !next.startsWith("msgstr")) {
            finishEntry();
        }
        List<String> allowed = switch (keyword) {
            case "" -> List.of("msgid", "msgctxt");
            case "msgctxt" -> List.of("msgid");
            case "msgid" -> List.of("msgstr", "msgid_plural");
            case "msgstr" -> List.of("msgid");
            default -> List.of("msgstr[" + (fields.size() - (fields.containsKey("msgctxt") ? 3 : 2)) + "]");
        };
        if (!allowed.contains(next)) {
            throw problem(line, "Expected " + allowed.get(0) + ", not " + next + ".");
        }
        firstLine = fields.isEmpty() ? line : firstLine;
        keyword = next;
        fields.put(next, new StringBuilder());
    }

    private void append(String text, int quote) {
        StringBuilder value = Objects.requireNonNull(fields.get(keyword));
        Matcher numeric = NUMERIC_ESCAPE.matcher(text);
        ByteArrayOutputStream codes = new ByteArrayOutputStream();
        int at = quote + 1;
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c == '\\' && numeric.region(at, text.length()).lookingAt()) {
                codes.write(
                        numeric.group(1) != null
                                ? Integer.parseInt(numeric.group(1), 8)
                                : Integer.parseInt(numeric.group(2), 16));
                at = numeric.end();
                continue;
            }
            if (codes.size() > 0) {
                value.append(codes.toString(charset));
                codes.reset();
            }
            if (c == '"') {
                String rest = text.substring(at).strip();
                if (rest.isEmpty() || rest.startsWith("#")) {
                    return;
                }
                throw problem(line, "There is text after the closing quote. Write a quote inside a string as \\\".");
            }
            int escape = c == '\\' && at < text.length() ? ESCAPES.indexOf(text.charAt(at++)) : -1;
            if (c == '\\' && escape < 0) {
                throw problem(line, "Unknown escape. Write a backslash as \\\\.");
            }
            value.append(c == '\\' ? ESCAPED.charAt(escape) : c);
        }
        throw problem(line, "The string has no closing quote.");
    }

    private void finishEntry() {
        if (fields.isEmpty()) {
            return;
        }
        if (!keyword.startsWith("msgstr")) {
            throw problem(firstLine, "The entry has no msgstr.");
        }
        Message message =
                new Message(valuesOf("msgctxt").stream().findFirst(), valuesOf("msgid"), valuesOf("msgstr"), fuzzy);
        Message earlier = messages.putIfAbsent(message.key(), message);
        if (earlier != null && !earlier.equals(message)) {
            throw problem(
                    firstLine,
                    "msgid " + quoted(message.texts().get(0))
                            + " is translated twice. Remove one entry, or give each a msgctxt.");
        }
        fields.clear();
        keyword = "";
        fuzzy = false;
    }

    private List<String> valuesOf(String prefix) {
        return fields.entrySet().stream()
                .filter(field -> field.getKey().startsWith(prefix))
                .map(field -> field.getValue().toString())
                .toList();
    }

    private BuildException problem(int at, String message) {
        return new BuildException(file + ":[" + at + "] " + message);
    }
}

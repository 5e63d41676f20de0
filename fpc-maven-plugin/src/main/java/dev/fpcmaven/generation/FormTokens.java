package dev.fpcmaven.generation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.model.BuildException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of a form's text. Each character stands for one byte. */
final class FormTokens {
    private static final Pattern TOKEN = Pattern.compile(
            "\\s*+(\\{[^}]*+}|(?:'[^'\\r\\n]*+'|#\\$\\p{XDigit}{1,6}+|#\\d{1,7}+)++|[A-Za-z_][\\w.]*+|\\$\\p{XDigit}++|-?\\d[\\w.+-]*+|\\S|\\z)");
    private static final Pattern PIECE = Pattern.compile("'((?:[^']++|'')*+)'|#(\\$?)(\\p{XDigit}++)");

    private final Path file;
    private final String text;
    private final Matcher matcher;

    FormTokens(Path file, String text) {
        this.file = file;
        this.text = text;
        this.matcher = TOKEN.matcher(text);
        matcher.lookingAt();
    }

    /** Empty at the end. */
    String peek() {
        return matcher.group(1);
    }

    String next() {
        String token = peek();
        if (token.isEmpty()) {
            throw problem("It ends too early");
        }
        matcher.region(matcher.end(), text.length()).lookingAt();
        return token;
    }

    boolean accept(String word) {
        return peek().equalsIgnoreCase(word) && !next().isEmpty();
    }

    void expect(String word) {
        if (!accept(word)) {
            throw problem("'" + word + "' is expected");
        }
    }

    String name() {
        if (!peek().matches("[A-Za-z_][\\w.]{0,254}")) {
            throw problem("A name is expected");
        }
        return next();
    }

    boolean isString() {
        return peek().length() > 1 && (peek().startsWith("'") || peek().startsWith("#"));
    }

    /** Whether the next string has a character code, which makes Lazarus store it in UTF-16. */
    boolean isWide() {
        return PIECE.matcher(peek()).results().anyMatch(piece -> piece.group(1) == null);
    }

    /** The bytes of a string with all that is added to it. A character code becomes UTF-8. */
    byte[] string() {
        Bytes bytes = new Bytes();
        do {
            if (!isString()) {
                throw problem("A string is expected");
            }
            StringBuilder codes = new StringBuilder();
            for (Matcher piece = PIECE.matcher(next()); piece.find(); ) {
                if (piece.group(1) == null) {
                    codes.append((char)
                            Integer.parseInt(piece.group(3), piece.group(2).isEmpty() ? 10 : 16));
                } else {
                    bytes.add(codes.toString().getBytes(UTF_8))
                            .add(piece.group(1).replace("''", "'").getBytes(ISO_8859_1));
                    codes.setLength(0);
                }
            }
            bytes.add(codes.toString().getBytes(UTF_8));
        } while (accept("+"));
        return bytes.toArray();
    }

    BuildException problem(String message) {
        long line =
                1 + text.chars().limit(matcher.start(1)).filter(c -> c == '\n').count();
        return new BuildException(file + ":[" + line + "] The form cannot be read. " + message + ".");
    }
}

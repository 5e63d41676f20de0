package dev.fpcmaven.source.scan;

import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.SourceText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One compiler directive.
 *
 * @param name upper case, without the {@code $}
 * @param switches those that come before it in the same brackets, as in <code>{$R+,I file}</code>
 * @param start where its opening bracket is in the {@link SourceText}
 * @param end just past its closing bracket
 */
record Directive(String name, String argument, String switches, int start, int end) {
    static Directive parse(String text, int start, int end) {
        int skipped = 0;
        while (text.length() > skipped + 3
                && "+-".indexOf(text.charAt(skipped + 1)) >= 0
                && text.charAt(skipped + 2) == ',') {
            skipped += 3;
        }
        String body = text.substring(skipped);
        int nameEnd = wordEnd(body);
        return new Directive(
                body.substring(0, nameEnd).toUpperCase(Locale.ROOT),
                body.substring(nameEnd).strip(),
                text.substring(0, Math.max(0, skipped - 1)),
                start,
                end);
    }

    /** The directive without the switches before it. */
    String text() {
        return "{$" + name + " " + argument + "}";
    }

    Directive movedBy(int offset) {
        return new Directive(name, argument, switches, start + offset, end + offset);
    }

    /** Whether {@code $LINKLIB} asks for a static library, by its mode or by the file's extension. */
    boolean asksForStatic() {
        return argument.matches("(?is).*,\\s*static\\s*")
                || (!argument.matches("(?is).*,\\s*shared\\s*")
                        && fileName(FileKind.STATIC_LIBRARY).endsWith(".a"));
    }

    Reference.Span spanIn(Path file) {
        return new Reference.Span(file, start, end, switches.isEmpty() ? "" : "{$" + switches + "}");
    }

    boolean turnsOnDebugInfo() {
        return switches.contains("D+")
                || switches.contains("d+")
                || ((name.equals("D") || name.equals("DEBUGINFO"))
                        && (argument.startsWith("+") || symbol().equals("ON")));
    }

    /** The first word of the argument, in upper case. */
    String symbol() {
        return argument.substring(0, wordEnd(argument)).toUpperCase(Locale.ROOT);
    }

    /** Whether it opens a branch that a condition decides. */
    boolean isCondition() {
        return name.startsWith("IF") || name.equals("ELSEIF") || name.equals("ELIFC");
    }

    /** Every word of the argument, in upper case. */
    List<String> words() {
        List<String> words = new ArrayList<>();
        String text = argument.toUpperCase(Locale.ROOT);
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || !Lexer.isWordCharacter(text.charAt(i))) {
                if (i > start) {
                    words.add(text.substring(start, i));
                }
                start = i + 1;
            }
        }
        return words;
    }

    /** What follows {@code :=} in a {@code $DEFINE}. */
    String macroValue() {
        String rest = argument.substring(wordEnd(argument)).strip();
        return rest.startsWith(":=") ? rest.substring(2).strip() : "";
    }

    /** The kind of file that the directive names, if it names one: {@code $I+} and {@code $R-} do not. */
    Optional<FileKind> fileKind() {
        if (argument.isEmpty() || (name.length() == 1 && "+-".indexOf(argument.charAt(0)) >= 0)) {
            return Optional.empty();
        }
        return switch (name) {
            case "I", "INCLUDE" -> Optional.of(FileKind.INCLUDE);
            case "R", "RESOURCE" -> Optional.of(FileKind.RESOURCE);
            case "L", "LINK" -> Optional.of(FileKind.OBJECT);
            case "LINKLIB" -> Optional.of(FileKind.STATIC_LIBRARY);
            default -> Optional.empty();
        };
    }

    /** The file name, read as the compiler reads it for this kind, with forward slashes. */
    String fileName(FileKind kind) {
        char quote = argument.charAt(0);
        int close = quote == '\'' || quote == '"' ? argument.indexOf(quote, 1) : -1;
        String name;
        if (close > 0) {
            name = argument.substring(1, close);
        } else if (kind == FileKind.INCLUDE || kind == FileKind.STATIC_LIBRARY) {
            name = argument.split(kind == FileKind.INCLUDE ? " " : ",", 2)[0].strip();
        } else {
            name = argument;
        }
        return name.replace('\\', '/');
    }

    private static int wordEnd(String text) {
        int end = 0;
        while (end < text.length() && Lexer.isWordCharacter(text.charAt(end))) {
            end++;
        }
        return end;
    }
}

package dev.fpcmaven.generation;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.xml.Xml;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Follows a template's text far enough to know how a value must be written at each point. */
abstract sealed class TemplateSyntax {
    private static final Pattern PLAIN = Pattern.compile("([-+$]?\\w[\\w.]*+)?");

    /** By the file's extension. Any that is not known is Pascal, which can include a file of any name. */
    static TemplateSyntax of(String fileName) {
        return switch (FileTrees.extension(fileName)) {
            case ".rc", ".rc2", ".h" -> new Script();
            case ".xml", ".manifest", ".plist", ".html", ".htm", ".svg" ->
                new Uniform(value -> Xml.escape(value).replace("'", "&#39;"));
            case ".json" -> new Uniform(value -> escaped(value, "\\\"", "\\u%04x"));
            case ".txt", ".md", ".ini", ".cfg", ".conf", ".properties", ".desktop" -> new Uniform(value -> value);
            default -> new Pascal();
        };
    }

    /** Notes what begins or ends here, and returns its length. */
    abstract int step(String text, int at);

    /** The value as it must stand here. Empty if it cannot. */
    abstract Optional<String> written(String value);

    String quote() {
        return "\"";
    }

    private static String escaped(String value, String quote, String control) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            text.append(
                    c == '"'
                            ? quote
                            : c == '\\'
                                    ? "\\\\"
                                    : c < ' ' ? String.format(Locale.ROOT, control, (int) c) : String.valueOf(c));
        }
        return text.toString();
    }

    /** The same escapes hold everywhere in the file. */
    private static final class Uniform extends TemplateSyntax {
        private final UnaryOperator<String> escape;

        Uniform(UnaryOperator<String> escape) {
            this.escape = escape;
        }

        @Override
        int step(String text, int at) {
            return 1;
        }

        @Override
        Optional<String> written(String value) {
            return Optional.of(escape.apply(value));
        }
    }

    /** A resource script, or a header that one includes. */
    private static final class Script extends TemplateSyntax {
        /** A version is four numbers between commas there. */
        private static final Pattern NUMBERS = Pattern.compile("\\d++(, ?\\d++)*+");

        private String end = "";

        @Override
        int step(String text, int at) {
            if (end.isEmpty()) {
                end = text.startsWith("/*", at)
                        ? "*/"
                        : text.startsWith("//", at) ? "\n" : text.charAt(at) == '"' ? "\"" : "";
                return end.equals("*/") ? 2 : 1;
            }
            if (end.equals("\"") && (text.startsWith("\\\\", at) || text.startsWith("\\\"", at))) {
                return 2;
            }
            int length = text.startsWith(end, at) ? end.length() : end.equals("\"") && text.charAt(at) == '\n' ? 1 : 0;
            end = length > 0 ? "" : end;
            return Math.max(1, length);
        }

        @Override
        Optional<String> written(String value) {
            return switch (end) {
                case "" -> Optional.of(value).filter(PLAIN.asMatchPredicate().or(NUMBERS.asMatchPredicate()));
                case "\"" -> Optional.of(escaped(value, "\"\"", "\\%03o"));
                default -> Optional.of(value.replaceAll("[\\p{Cntrl}*/\\\\]", " "));
            };
        }
    }

    private static final class Pascal extends TemplateSyntax {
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

        private Place place = Place.CODE;

        @Override
        int step(String text, int at) {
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
                place = text.startsWith("{$", at) && !text.startsWith("{${", at)
                        ? Place.DIRECTIVE
                        : Place.BRACE_COMMENT;
            } else if (c == '\'') {
                place = Place.STRING;
            } else if (text.startsWith("//", at)) {
                place = Place.LINE_COMMENT;
            }
            return 1;
        }

        @Override
        Optional<String> written(String value) {
            return switch (place) {
                case STRING -> Optional.of(quoted(value));
                case LINE_COMMENT, BRACE_COMMENT, STAR_COMMENT -> Optional.of(harmless(value));
                case CODE, DIRECTIVE -> Optional.of(value).filter(PLAIN.asMatchPredicate());
            };
        }

        @Override
        String quote() {
            return "'";
        }

        private static String quoted(String value) {
            StringBuilder literal = new StringBuilder();
            boolean open = true;
            for (int i = 0; i < value.length(); i++) {
                char c = value.charAt(i);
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
    }
}

package dev.fpcmaven.source.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.Text;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Splits Pascal text into the few kinds of token that say what a source depends on. Comments are passed over. */
final class Lexer {
    /** What was read. */
    enum Token {
        WORD,
        STRING,
        DIRECTIVE,
        PUNCTUATION,
        END
    }

    private static final Pattern MACRO = Pattern.compile("(?i)\\$define\\s+\\w+\\s*:=");

    private final byte[] text;
    private int start;
    private int position;
    private int bracketWidth;
    private final boolean multiLineStrings;
    private boolean inAssembler;
    private int unclosedComment = -1;

    Lexer(byte[] text) {
        this(text, false);
    }

    Lexer(byte[] text, boolean multiLineStrings) {
        this.text = text;
        this.multiLineStrings = multiLineStrings;
    }

    /** In an assembler block, double quotes make a string too. */
    void setInAssembler(boolean value) {
        inAssembler = value;
    }

    boolean isInAssembler() {
        return inAssembler;
    }

    /** Where a comment starts that the text has ended in. */
    OptionalInt unclosedComment() {
        return unclosedComment < 0 ? OptionalInt.empty() : OptionalInt.of(unclosedComment);
    }

    /** The byte before the token, or 0. */
    int before() {
        return start == 0 ? 0 : text[start - 1];
    }

    static boolean isWordCharacter(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
    }

    /** Reads the next token. Whether comments nest depends on the syntax mode at this point. */
    Token next(boolean nestedComments) {
        byte[] bytes = text;
        while (position < bytes.length) {
            start = position;
            int c = bytes[position++];
            if (c <= ' ') {
                continue;
            }
            if (isWordCharacter(c)) {
                int end = position;
                while (end < bytes.length && isWordCharacter(bytes[end])) {
                    end++;
                }
                position = end;
                return Token.WORD;
            } else if (c == '\'' || (c == '"' && inAssembler) || (c == '`' && multiLineStrings)) {
                skipString(c);
                return Token.STRING;

            } else if (c == '/' && peek(0) == '/') {
                skipLine();
            } else if (c == '{' || (c == '(' && peek(0) == '*')) {
                bracketWidth = c == '{' ? 1 : 2;
                position = start + bracketWidth;
                boolean directive = peek(0) == '$';
                if (c == '{') {
                    skipBraces(nestedComments || (directive && opensMacro()));
                } else {
                    skipStars(nestedComments);
                }
                if (directive) {
                    return Token.DIRECTIVE;
                }
            } else {
                return Token.PUNCTUATION;
            }
        }
        return Token.END;
    }

    /** After a comma, passes over the numbers that are each followed by another. Embedded fonts and images are millions of those. */
    void skipNumbers() {
        for (int at = afterSpace(position);
                at < text.length && (text[at] == '$' || (text[at] >= '0' && text[at] <= '9'));
                at = afterSpace(position)) {
            do {
                at++;
            } while (at < text.length && isWordCharacter(text[at]));
            at = afterSpace(at);
            if (at == text.length || text[at] != ',') {
                return;
            }
            position = at + 1;
        }
    }

    private int afterSpace(int from) {
        int at = from;
        while (at < text.length && text[at] <= ' ') {
            at++;
        }
        return at;
    }

    int start() {
        return start;
    }

    int end() {
        return position;
    }

    /** Whether the token is this lower-case keyword or this punctuation. */
    boolean is(String word) {
        if (position - start != word.length()) {
            return false;
        }
        for (int i = 0; i < word.length(); i++) {
            int c = text[start + i];
            if ((c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** The same for tokens that differ only in letter case. */
    int hash() {
        int hash = 0;
        for (int i = start; i < position; i++) {
            hash = 31 * hash + (text[i] | ' ');
        }
        return hash;
    }

    String word() {
        return new String(text, start, position - start, ISO_8859_1);
    }

    String string() {
        return Text.decodeEightBit(text, start + 1, Math.max(start + 1, position - 1))
                .replace("''", "'");
    }

    Directive directive() {
        int bodyStart = start + bracketWidth + 1;
        int bodyEnd = Math.max(bodyStart, position - bracketWidth);
        return Directive.parse(Text.decodeEightBit(text, bodyStart, bodyEnd), start, position);
    }

    private int peek(int ahead) {
        return position + ahead < text.length ? text[position + ahead] : 0;
    }

    /** A string also ends with its line, which is how prose in an inactive block may hold an apostrophe. */
    private void skipString(int quote) {
        if (multiLineStrings && quote != '"' && skipLongString(quote)) {
            return;
        }
        while (position < text.length && text[position] != '\n' && text[position] != '\r') {
            if (text[position++] == quote) {
                if (peek(0) != quote) {
                    return;
                }
                position++;
            }
        }
    }

    /** One between backticks, or between two odd runs of three or more quotes of which the first ends its line. */
    private boolean skipLongString(int quote) {
        int run = 1;
        while (quote == '\'' && peek(run - 1) == quote) {
            run++;
        }
        if (quote == '\'' && (run < 3 || run % 2 == 0 || (peek(run - 1) != '\n' && peek(run - 1) != '\r'))) {
            return false;
        }
        int seen = 0;
        for (position += run - 1; position < text.length && seen < run; position++) {
            seen = text[position] == quote ? seen + 1 : 0;
        }
        return true;
    }

    /** The text of a macro may hold directives, in any mode. */
    private boolean opensMacro() {
        return (peek(1) | ' ') == 'd'
                && MACRO.matcher(new String(text, position, Math.min(80, text.length - position), ISO_8859_1))
                        .lookingAt();
    }

    private void skipLine() {
        while (position < text.length && text[position] != '\n' && text[position] != '\r') {
            position++;
        }
    }

    private void skipBraces(boolean nested) {
        int depth = 1;
        while (depth > 0 && position < text.length) {
            int c = text[position++];
            depth += c == '}' ? -1 : c == '{' && nested ? 1 : 0;
        }
        unclosedComment = depth > 0 ? start : -1;
    }

    private void skipStars(boolean nested) {
        int depth = 1;
        while (depth > 0 && position < text.length) {
            int c = text[position++];
            if (c == '*' && peek(0) == ')') {
                position++;
                depth--;
            } else if (nested && c == '(' && peek(0) == '*' && peek(1) != ')') {
                position++;
                depth++;
            }
        }
        unclosedComment = depth > 0 ? start : -1;
    }
}

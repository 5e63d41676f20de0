package dev.fpcmaven.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.Text;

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

    private final byte[] text;
    private int start;
    private int position;
    private int bracketWidth;

    Lexer(byte[] text) {
        this.text = text;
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
            } else if (c == '\'') {
                skipString();
                return Token.STRING;
            } else if (c == '/' && peek(0) == '/') {
                skipLine();
            } else if (c == '{' || (c == '(' && peek(0) == '*')) {
                bracketWidth = c == '{' ? 1 : 2;
                position = start + bracketWidth;
                boolean directive = peek(0) == '$';
                if (c == '{') {
                    skipBraces(nestedComments);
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
    private void skipString() {
        while (position < text.length && text[position] != '\n' && text[position] != '\r') {
            if (text[position++] == '\'') {
                if (peek(0) != '\'') {
                    return;
                }
                position++;
            }
        }
    }

    private void skipLine() {
        while (position < text.length && text[position] != '\n' && text[position] != '\r') {
            position++;
        }
    }

    private void skipBraces(boolean nested) {
        for (int depth = 1; depth > 0 && position < text.length; ) {
            int c = text[position++];
            depth += c == '}' ? -1 : c == '{' && nested ? 1 : 0;
        }
    }

    private void skipStars(boolean nested) {
        for (int depth = 1; depth > 0 && position < text.length; ) {
            int c = text[position++];
            if (c == '*' && peek(0) == ')') {
                position++;
                depth--;
            } else if (nested && c == '(' && peek(0) == '*' && peek(1) != ')') {
                position++;
                depth++;
            }
        }
    }
}

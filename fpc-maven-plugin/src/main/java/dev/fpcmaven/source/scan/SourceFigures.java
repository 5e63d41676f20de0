package dev.fpcmaven.source.scan;

import java.util.HashSet;
import java.util.Set;

/**
 * Figures of a source's active text, from which the build guesses at what compiling it will involve. No key depends on them.
 *
 * @param words how much code it has. Tables of numbers, which compile in no time, do not count
 * @param specializations how many different ones it names, each of which is compiled as a copy of its generic
 * @param interfaceHash of the tokens before {@code implementation}
 */
public record SourceFigures(long words, int specializations, int interfaceHash) {
    /** Counts token by token. */
    static final class Counter {
        private final Set<Integer> named = new HashSet<>();
        private final Set<Integer> declared = new HashSet<>();

        private long words;
        private int interfaceHash;
        private boolean inInterface = true;
        private int previousWord;
        private int openBrackets;
        private int name;
        private boolean justClosed;

        void accept(Lexer.Token token, Lexer lexer) {
            int hash = lexer.hash();
            if (inInterface) {
                interfaceHash = 31 * interfaceHash + hash;
                inInterface = !lexer.is("implementation");
            }
            if (justClosed) {
                (lexer.is("=") ? declared : named).add(name);
                justClosed = false;
            }
            boolean word = token == Lexer.Token.WORD;
            words += word ? 1 : 0;
            if (openBrackets > 0) {
                name = 31 * name + hash;
                if (!word && !lexer.is(",") && !lexer.is(".")) {
                    openBrackets = lexer.is("<") ? openBrackets + 1 : lexer.is(">") ? openBrackets - 1 : -1;
                    // Not the operator <>.
                    justClosed = openBrackets == 0 && lexer.before() != '<';
                }
            } else if (!word && previousWord != 0 && lexer.is("<")) {
                openBrackets = 1;
                name = previousWord;
            }
            previousWord = word ? hash : 0;
        }

        SourceFigures result() {
            named.removeAll(declared);
            return new SourceFigures(words, named.size(), interfaceHash);
        }
    }
}

package dev.fpcmaven.source.scan;

import dev.fpcmaven.io.Text;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file's Pascal without its comments and strings, for a look that needs no conditions. */
public final class Tokens {
    private Tokens() {}

    /** Its words, punctuation and directives in lower case, each after one space. */
    public static String of(Path file) throws IOException {
        byte[] text = SourceText.of(SourceText.readRaw(file)).bytes();
        Lexer lexer = new Lexer(text);
        StringBuilder tokens = new StringBuilder();
        for (Lexer.Token token = lexer.next(false); token != Lexer.Token.END; token = lexer.next(false)) {
            if (token != Lexer.Token.STRING) {
                tokens.append(' ').append(Text.decodeEightBit(text, lexer.start(), lexer.end()));
            }
        }
        return tokens.toString().toLowerCase(Locale.ROOT);
    }

    /** Whether a directive that is not commented out starts as a pattern says, from its dollar sign on. */
    public static boolean anyDirective(Path file, Pattern start) throws IOException {
        return Pattern.compile(" (?:\\{|\\(\\*)" + start.pattern())
                .matcher(of(file))
                .find();
    }

    /** Whether a file ends as a whole source does, and is no unit, library or package. A program needs no heading. */
    public static boolean isProgram(Path file) throws IOException {
        String code = of(file).replaceAll(" \\{\\$[^}]*+}", "");
        return code.contains(" end .") && !code.matches("(?s) (unit|library|package) .*");
    }

    /** The lower-case names in a file's uses clauses, under any condition. */
    public static Set<String> usedIn(Path file) throws IOException {
        return Pattern.compile(" uses ([^;]*+)")
                .matcher(of(file).replaceAll(" \\{\\$[^}]*+}", " ,"))
                .results()
                .flatMap(clause -> Stream.of(clause.group(1).replace(" . ", ".").split("[ ,]+", -1)))
                .collect(Collectors.toSet());
    }
}

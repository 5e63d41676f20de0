package dev.fpcmaven.importing.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The statements of a {@code PMake.txt}. It is Pascal, and only calls with literal arguments are understood. */
final class PMakeScript {
    private static final Pattern TOKEN =
            Pattern.compile("//[^\\r\\n]*+|\\{[^}]*+}?|\\(\\*[\\s\\S]*?(?:\\*\\)|\\z)|(?:'[^'\\n]*+')++|\\w++|\\S");

    /**
     * One statement.
     *
     * @param command in lower case, or empty if it is no such call
     * @param arguments each a list, of one value if it is not in brackets
     */
    record Statement(String command, List<List<String>> arguments, String text) {
        List<String> list(int index) {
            return index < arguments.size() ? arguments.get(index) : List.of();
        }

        String value(int index) {
            return list(index).stream().findFirst().orElse("");
        }
    }

    private PMakeScript() {}

    static List<Statement> parse(String text) {
        List<Statement> statements = new ArrayList<>();
        List<String> tokens = new ArrayList<>();
        int depth = 0;
        for (Matcher found = TOKEN.matcher(text + "\n;"); found.find(); ) {
            String token = found.group();
            depth += token.matches("(?i)begin|case|try|repeat") ? 1 : token.matches("(?i)end|until") ? -1 : 0;
            if (token.equals(";") && depth <= 0) {
                statements.addAll(tokens.isEmpty() ? List.of() : List.of(statement(tokens)));
                tokens.clear();
            } else if (!token.startsWith("//")
                    && !token.startsWith("(*")
                    && (!token.startsWith("{") || token.startsWith("{$"))) {
                tokens.add(token);
            }
        }
        statements.addAll(tokens.isEmpty() ? List.of() : List.of(statement(tokens)));
        return statements;
    }

    private static Statement statement(List<String> tokens) {
        String text = String.join(" ", tokens);
        Statement unknown = new Statement("", List.of(), text);
        if (tokens.size() < 3
                || !tokens.get(1).equals("(")
                || !tokens.get(tokens.size() - 1).equals(")")) {
            return unknown;
        }
        List<List<String>> arguments = new ArrayList<>(List.of(new ArrayList<>()));
        boolean inList = false;
        for (String token : tokens.subList(2, tokens.size() - 1)) {
            if (token.equals("[") || token.equals("]")) {
                inList = token.equals("[");
            } else if (token.equals(",")) {
                arguments.addAll(inList ? List.of() : List.of(new ArrayList<>()));
            } else if (token.length() > 1 && token.startsWith("'")) {
                arguments
                        .get(arguments.size() - 1)
                        .add(token.substring(1, token.length() - 1).replace("''", "'"));
            } else if (token.matches("(?i)\\d+|true|false")) {
                arguments.get(arguments.size() - 1).add(token);
            } else {
                return unknown;
            }
        }
        return new Statement(tokens.get(0).toLowerCase(Locale.ROOT), arguments, text);
    }
}

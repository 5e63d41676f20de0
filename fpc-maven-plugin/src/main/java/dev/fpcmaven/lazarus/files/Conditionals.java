package dev.fpcmaven.lazarus.files;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Runs a Conditionals script: the assignments under {@code if} with which a Lazarus project adds options for some
 * targets. Variables are strings, with lower-case names; one that is unset reads as empty.
 */
final class Conditionals {
    private static final Pattern TOKEN =
            Pattern.compile("//[^\\n]*+|\\{[^}]*+}|(?:'[^'\\n]*+')++|\\w++|:=|\\+=|<>|\\S");
    private static final int DEPTH_LIMIT = 100;
    private static final int VALUE_LIMIT = 1 << 16;
    private final Deque<String> tokens = new ArrayDeque<>();
    private final Map<String, String> variables;
    private int depth;

    /** The script does something that is not understood here. */
    static final class Untranslatable extends Exception {
        Untranslatable(String message) {
            super(message);
        }
    }

    private Conditionals(Map<String, String> variables) {
        this.variables = new HashMap<>(variables);
    }

    /** The variables after the script. */
    static Map<String, String> run(String script, Map<String, String> variables) throws Untranslatable {
        Conditionals interpreter = new Conditionals(variables);
        TOKEN.matcher(script)
                .results()
                .map(java.util.regex.MatchResult::group)
                .filter(token -> !token.startsWith("//") && !(token.startsWith("{") && token.length() > 1))
                .forEach(token ->
                        interpreter.tokens.add(token.startsWith("'") ? token : token.toLowerCase(Locale.ROOT)));
        do {
            interpreter.statement(true);
        } while (interpreter.accept(";"));
        interpreter.expect("");
        return interpreter.variables;
    }

    private void statement(boolean active) throws Untranslatable {
        enter();
        if (accept("begin")) {
            do {
                statement(active);
            } while (accept(";"));
            expect("end");
        } else if (accept("if")) {
            boolean condition = isTrue(comparison());
            expect("then");
            statement(active && condition);
            if (accept("else")) {
                statement(active && !condition);
            }
        } else if (peek().matches("\\w+") && !peek().equals("end") && !peek().equals("else")) {
            String name = tokens.remove();
            boolean append = accept("+=");
            if (!append && !accept(":=")) {
                throw new Untranslatable("it uses '" + name + "'");
            }
            String value = joined(append ? variables.getOrDefault(name, "") : "", comparison());
            if (active) {
                variables.put(name, value);
            }
        }
        depth--;
    }

    private String comparison() throws Untranslatable {
        String left = sum();
        if (accept("=")) {
            return truth(left.equals(sum()));
        }
        return accept("<>") ? truth(!left.equals(sum())) : left;
    }

    private String sum() throws Untranslatable {
        String value = product();
        while (peek().equals("+") || peek().equals("or")) {
            boolean concatenation = tokens.remove().equals("+");
            String right = product();
            value = concatenation ? joined(value, right) : truth(isTrue(value) || isTrue(right));
        }
        return value;
    }

    private String product() throws Untranslatable {
        String value = factor();
        while (accept("and")) {
            String right = factor();
            value = truth(isTrue(value) && isTrue(right));
        }
        return value;
    }

    private String factor() throws Untranslatable {
        enter();
        String token = peek();
        tokens.poll();
        String value;
        if (token.length() > 1 && token.startsWith("'")) {
            value = token.substring(1, token.length() - 1).replace("''", "'");
        } else if (token.equals("not")) {
            value = truth(!isTrue(factor()));
        } else if (token.equals("(")) {
            value = comparison();
            expect(")");
        } else if (!token.matches("\\w+")) {
            throw new Untranslatable("it has '" + token + "' where a value should be");
        } else if (accept("(")) {
            value = call(token);
            expect(")");
        } else {
            value = switch (token) {
                case "true", "false" -> truth(token.equals("true"));
                default -> token.matches("\\d+") ? token : variables.getOrDefault(token, "");
            };
        }
        depth--;
        return value;
    }

    private String call(String function) throws Untranslatable {
        String name = peek();
        String argument = comparison();
        return switch (function) {
            case "defined" -> truth(variables.containsKey(name));
            case "undefined" -> truth(!variables.containsKey(name));
            case "string" -> argument;
            default -> {
                if (!function.equals("getidevalue") || !argument.matches("(?i)OS|CPU|SrcOS2?|LCLWidgetType")) {
                    throw new Untranslatable("it calls '" + function + "'");
                }
                // There is no IDE, so it counts as one for this very target.
                yield variables.getOrDefault(
                        argument.toLowerCase(Locale.ROOT).replaceFirst("^(os|cpu)$", "target$1"), "");
            }
        };
    }

    private void enter() throws Untranslatable {
        if (++depth > DEPTH_LIMIT) {
            throw new Untranslatable("it is nested deeper than " + DEPTH_LIMIT);
        }
    }

    private static String joined(String left, String right) throws Untranslatable {
        if (left.length() + right.length() > VALUE_LIMIT) {
            throw new Untranslatable("it makes a value of more than 64 KB");
        }
        return left + right;
    }

    private static String truth(boolean value) {
        return value ? "1" : "0";
    }

    private static boolean isTrue(String value) {
        return !value.isEmpty() && !value.equals("0");
    }

    private String peek() {
        return Objects.requireNonNullElse(tokens.peek(), "");
    }

    private boolean accept(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }

    private void expect(String token) throws Untranslatable {
        if (!peek().equals(token)) {
            throw new Untranslatable(
                    "it has '" + peek() + "' where " + (token.isEmpty() ? "';'" : "'" + token + "'") + " should be");
        }
        tokens.poll();
    }
}

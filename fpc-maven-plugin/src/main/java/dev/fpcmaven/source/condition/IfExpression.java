package dev.fpcmaven.source.condition;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Evaluates the expression of an {@code $IF}. Whatever it does not understand is {@link Truth#MAYBE}. */
public final class IfExpression {
    private static final Pattern TOKEN = Pattern.compile("\\w+|<>|<=|>=|\\S");
    private static final Set<String> COMPARISONS = Set.of("=", "<>", "<", "<=", ">", ">=");
    private static final int TOKEN_LIMIT = 400;
    private final Deque<String> tokens = new ArrayDeque<>();
    private final Symbols symbols;
    private boolean understood = true;

    /** A number, or a truth when the number is absent. */
    private record Value(Truth truth, OptionalLong number) {
        static final Value UNKNOWN = of(Truth.MAYBE);

        static Value of(Truth truth) {
            return new Value(truth, OptionalLong.empty());
        }

        static Value of(String literal) {
            if (literal.equalsIgnoreCase("TRUE") || literal.equalsIgnoreCase("FALSE")) {
                return of(Truth.of(literal.equalsIgnoreCase("TRUE")));
            }
            if (literal.isEmpty() || literal.length() > 18 || !literal.chars().allMatch(c -> c >= '0' && c <= '9')) {
                return UNKNOWN;
            }
            long number = Long.parseLong(literal);
            return new Value(number > 1 ? Truth.MAYBE : Truth.of(number == 1), OptionalLong.of(number));
        }
    }

    private IfExpression(Symbols symbols) {
        this.symbols = symbols;
    }

    public static Truth evaluate(String text, Symbols symbols) {
        IfExpression expression = new IfExpression(symbols);
        Matcher token = TOKEN.matcher(text.toUpperCase(Locale.ROOT));
        while (token.find()) {
            expression.tokens.add(token.group());
            if (expression.tokens.size() > TOKEN_LIMIT) {
                return Truth.MAYBE;
            }
        }
        Truth truth = expression.comparison().truth();
        return expression.understood && expression.tokens.isEmpty() ? truth : Truth.MAYBE;
    }

    private Value comparison() {
        Value left = disjunction();
        if (tokens.isEmpty() || !COMPARISONS.contains(tokens.getFirst())) {
            return left;
        }
        String operator = next();
        Value right = disjunction();
        if (left.number().isEmpty() || right.number().isEmpty()) {
            return Value.UNKNOWN;
        }
        int order = Long.compare(left.number().getAsLong(), right.number().getAsLong());
        return Value.of(Truth.of(operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=")));
    }

    private Value disjunction() {
        Value value = conjunction();
        while (accept("OR")) {
            value = Value.of(value.truth().or(conjunction().truth()));
        }
        return value;
    }

    private Value conjunction() {
        Value value = factor();
        while (accept("AND")) {
            value = Value.of(value.truth().and(factor().truth()));
        }
        return value;
    }

    private Value factor() {
        String token = next();
        switch (token) {
            case "NOT" -> {
                return Value.of(factor().truth().not());
            }
            case "(" -> {
                Value value = comparison();
                understood &= accept(")");
                return value;
            }
            case "DEFINED", "UNDEFINED" -> {
                boolean bracketed = accept("(");
                Truth defined = symbols.isDefined(next());
                understood &= !bracketed || accept(")");
                return Value.of(token.equals("DEFINED") ? defined : defined.not());
            }
            default -> {
                if (accept("(")) {
                    skipArguments();
                    return Value.UNKNOWN;
                }
                return Value.of(symbols.isDefined(token) == Truth.YES ? symbols.value(token) : token);
            }
        }
    }

    private void skipArguments() {
        for (int depth = 1; depth > 0 && understood; ) {
            String token = next();
            depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
        }
    }

    private boolean accept(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }

    private String next() {
        understood &= !tokens.isEmpty();
        return Objects.requireNonNullElse(tokens.poll(), "");
    }
}

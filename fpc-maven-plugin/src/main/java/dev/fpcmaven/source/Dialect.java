package dev.fpcmaven.source;

import dev.fpcmaven.model.SyntaxMode;
import java.util.Map;

/**
 * How the compiler will begin to read each source.
 *
 * @param symbols its upper-case conditional symbols, each with its value or the empty string
 * @param cautious decide no condition, and take every branch as one that may be compiled
 */
public record Dialect(Map<String, String> symbols, SyntaxMode mode, boolean cautious) {
    public Dialect withCaution() {
        return new Dialect(symbols, mode, true);
    }
}

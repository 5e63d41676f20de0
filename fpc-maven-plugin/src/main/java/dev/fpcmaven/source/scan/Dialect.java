package dev.fpcmaven.source.scan;

import dev.fpcmaven.compiler.KnownCompilers;
import dev.fpcmaven.model.SyntaxMode;
import java.util.List;
import java.util.Map;

/**
 * How the compiler will begin to read each source.
 *
 * @param symbols its upper-case conditional symbols, each with its value or the empty string
 * @param namespaces the prefixes that it tries for a unit's name, as {@code -FN} gives them
 * @param cautious decide no condition, and take every branch as one that may be compiled
 * @param discoveries what it has asked for that an earlier scan did not foresee
 */
public record Dialect(
        Map<String, String> symbols,
        SyntaxMode mode,
        List<String> namespaces,
        boolean cautious,
        Discoveries discoveries) {
    public Dialect(Map<String, String> symbols, SyntaxMode mode, boolean cautious) {
        this(symbols, mode, List.of(), cautious, Discoveries.NONE);
    }

    public Dialect withCaution() {
        return new Dialect(symbols, mode, namespaces, true, discoveries);
    }

    boolean hasNewerSyntax() {
        return KnownCompilers.hasNewerSyntax(symbols.getOrDefault("FPC_FULLVERSION", ""));
    }
}

package dev.fpcmaven.source.condition;

import java.util.HashMap;
import java.util.Map;

/** The conditional symbols and macros at one point of one source. Names are upper case. */
public final class Symbols {
    private final Map<String, String> initial;
    private final Map<String, Truth> defined = new HashMap<>();
    private final Map<String, String> values = new HashMap<>();
    private boolean ownMacros;

    /** Starts from the compiler's symbols, each with its value or the empty string. */
    public Symbols(Map<String, String> initial) {
        this.initial = initial;
    }

    public Truth isDefined(String name) {
        Truth changed = defined.get(name);
        return changed != null ? changed : Truth.of(initial.containsKey(name));
    }

    /** The macro's text, or the empty string if it has none or it is not known. */
    public String value(String name) {
        String changed = values.get(name);
        return changed != null ? changed : initial.getOrDefault(name, "");
    }

    /** Whether a source has given any symbol a text. */
    public boolean hasOwnMacros() {
        return ownMacros;
    }

    /** Defines a symbol in code that is, or may be, active. */
    public void define(String name, String value, Truth active) {
        ownMacros |= !value.isEmpty();
        defined.put(name, isDefined(name).or(active));
        values.put(name, active == Truth.YES || value.equals(value(name)) ? value : "");
    }

    public void undefine(String name, Truth active) {
        defined.put(name, isDefined(name).and(active.not()));
        values.put(name, "");
    }
}

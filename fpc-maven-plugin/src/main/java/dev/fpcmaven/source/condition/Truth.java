package dev.fpcmaven.source.condition;

/** What the scanner knows of a condition. Some, like {@code declared(X)}, only the compiler can decide. */
public enum Truth {
    NO,
    MAYBE,
    YES;

    public static Truth of(boolean value) {
        return value ? YES : NO;
    }

    Truth and(Truth other) {
        return compareTo(other) <= 0 ? this : other;
    }

    Truth or(Truth other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public Truth not() {
        return this == MAYBE ? MAYBE : of(this == NO);
    }
}

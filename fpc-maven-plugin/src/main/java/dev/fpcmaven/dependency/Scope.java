package dev.fpcmaven.dependency;

/** What a module wants a dependency for. */
public enum Scope {
    COMPILE,
    /** To compile against. Whoever runs the program has it already. */
    PROVIDED,
    /** To ship, and for other libraries to compile against. */
    RUNTIME,
    TEST;

    boolean ships() {
        return this == COMPILE || this == RUNTIME;
    }
}

package dev.fpcmaven.dependency.library;

/** What a module wants a dependency for. */
public enum Scope {
    COMPILE,
    /** To compile against. Whoever runs the program has it already. */
    PROVIDED,
    /** To ship, and for other libraries to compile against. */
    RUNTIME,
    TEST;

    public boolean ships() {
        return this == COMPILE || this == RUNTIME;
    }
}

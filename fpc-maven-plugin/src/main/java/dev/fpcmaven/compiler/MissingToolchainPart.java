package dev.fpcmaven.compiler;

import dev.fpcmaven.model.BuildException;

/** The compiler cannot build for a target, because one of the three things that this takes is not there. */
public final class MissingToolchainPart extends BuildException {
    /** In the order that the compiler misses them. */
    public enum Part {
        COMPILER,
        RUNTIME_LIBRARY,
        BINUTILS
    }

    private final Part part;

    public MissingToolchainPart(Part part, String message) {
        super(message);
        this.part = part;
    }

    public Part part() {
        return part;
    }
}

package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.model.BuildException;

/** Sources that did not compile. The message holds every error. */
public final class CompileFailure extends BuildException {
    /** What might still make them compile. */
    public enum Remedy {
        NONE,
        /** The scan took a condition the wrong way. */
        SCAN_CAUTIOUSLY,
        /** The compiler crashed, as it sometimes does on units that it loaded rather than compiled. */
        COMPILE_FROM_CLEAN
    }

    private final Remedy remedy;

    public CompileFailure(String message, Remedy remedy) {
        super(message);
        this.remedy = remedy;
    }

    public Remedy remedy() {
        return remedy;
    }
}

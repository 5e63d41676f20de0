package dev.fpcmaven.build;

import dev.fpcmaven.model.BuildException;

/** Sources that did not compile. The message holds every error. */
final class CompileFailure extends BuildException {
    /** What might still make them compile. */
    enum Remedy {
        NONE,
        /** The scan took a condition the wrong way. */
        SCAN_CAUTIOUSLY,
        /** The compiler crashed, as it sometimes does on units that it loaded rather than compiled. */
        COMPILE_FROM_CLEAN
    }

    private final Remedy remedy;

    CompileFailure(String message, Remedy remedy) {
        super(message);
        this.remedy = remedy;
    }

    Remedy remedy() {
        return remedy;
    }
}

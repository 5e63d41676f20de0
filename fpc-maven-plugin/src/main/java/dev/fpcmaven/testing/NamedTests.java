package dev.fpcmaven.testing;

/** The search for the tests that {@code -Dtest} names. It spans the modules of a run, since any one of them may have them. */
public interface NamedTests {

    /** What came of it in one module. */
    enum Outcome {
        FOUND,
        MISSING,
        /** The module's tests were skipped, or it need not have any. */
        EXCUSED
    }

    /** Returns whether this was the last module, and the tests are missing from all that had to look. */
    boolean areMissingAfter(Outcome outcome);
}

package dev.fpcmaven.testing.report;

import dev.fpcmaven.testing.coverage.SourceLine;
import java.util.List;

/**
 * Why a test did not pass.
 *
 * @param type the exception's class, or a word for what happened instead
 * @param trace the innermost call first
 */
public record Problem(Kind kind, String type, String message, List<SourceLine> trace) {
    /** In rising order of weight. */
    public enum Kind {
        SKIPPED,
        FAILURE,
        ERROR
    }

    /** The one to report for a test that has both. */
    Problem or(Problem later) {
        return kind == Kind.SKIPPED ? later : this;
    }

    String headline() {
        return kind == Kind.ERROR ? type + ": " + message : message;
    }
}

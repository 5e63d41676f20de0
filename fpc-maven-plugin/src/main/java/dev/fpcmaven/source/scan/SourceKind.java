package dev.fpcmaven.source.scan;

/** What a Pascal file holds. */
public enum SourceKind {
    UNIT,
    PROGRAM,
    LIBRARY,
    /** Text to be included elsewhere, or nothing at all for this target. */
    FRAGMENT
}

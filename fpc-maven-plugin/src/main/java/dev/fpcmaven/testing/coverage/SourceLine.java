package dev.fpcmaven.testing.coverage;

import java.nio.file.Path;

/** A line of one of the module's files, counted from 1. */
public record SourceLine(Path file, int line) {
    @Override
    public String toString() {
        return file + ":" + line;
    }
}

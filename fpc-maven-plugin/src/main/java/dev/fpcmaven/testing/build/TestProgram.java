package dev.fpcmaven.testing.build;

import dev.fpcmaven.engine.BuildResult;
import dev.fpcmaven.testing.coverage.LineTable;
import java.nio.file.Path;

/**
 * A test program, built and ready to run.
 *
 * @param source its main file
 * @param underTest the module's units that it was linked with
 * @param asksForDebugInformation whether what was compiled for it has a condition on that
 */
public record TestProgram(
        Path source, Path binary, BuildResult underTest, LineTable lines, boolean asksForDebugInformation) {}

package dev.fpcmaven.testing;

import dev.fpcmaven.build.BuildResult;
import dev.fpcmaven.coverage.LineTable;
import java.nio.file.Path;

/**
 * A test program, built and ready to run.
 *
 * @param source its main file
 * @param underTest the module's units that it was linked with
 */
record TestProgram(Path source, Path binary, BuildResult underTest, LineTable lines) {}

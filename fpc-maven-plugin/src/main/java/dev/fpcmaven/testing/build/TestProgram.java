package dev.fpcmaven.testing.build;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.testing.coverage.LineTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The test programs of one run, built and ready.
 *
 * @param executables the generated one, or the project's own in the POM's order
 * @param underTest the module's units that they were linked with
 * @param testUnits the file of each unit among the tests
 * @param asksForDebugInformation whether what was compiled for them has a condition on that
 */
public record TestProgram(
        List<Executable> executables,
        BuildResult underTest,
        Map<UnitName, Path> testUnits,
        boolean asksForDebugInformation) {
    /** One program, with its main file. */
    public record Executable(Path source, Path binary, LineTable lines) {}
}

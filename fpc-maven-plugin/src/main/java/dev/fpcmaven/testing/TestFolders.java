package dev.fpcmaven.testing;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.io.ledger.OutputFolder;
import dev.fpcmaven.io.ledger.OutputLedger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Where one run of tests puts things.
 *
 * @param variant what sets it apart from the host's usual run: a cross target, an execution's id, or nothing
 */
public record TestFolders(Path buildDirectory, String variant) {
    public static TestFolders of(Path buildDirectory, Toolset toolset, String execution) {
        List<String> parts = new ArrayList<>();
        if (!execution.matches("default(-test|-cli)?")) {
            parts.add(execution.replaceAll("[^\\w-]", "_"));
        }
        if (toolset.isCross()) {
            parts.add(toolset.target().toString());
        }
        return new TestFolders(buildDirectory, String.join("-", parts));
    }

    /** Whether tests have ever run here, and may have left reports. */
    public static boolean wereUsed(Path buildDirectory) {
        return Files.isDirectory(buildDirectory.resolve("fpc/test"));
    }

    /** Removes the reports of the last run, which must not pass for those of the next. */
    public void clearReports() throws IOException {
        reports().sync(Map.of());
        coverage().sync(Map.of());
    }

    public OutputLedger reports() throws IOException {
        return ledgerOf("surefire-reports");
    }

    OutputLedger coverage() throws IOException {
        return ledgerOf("coverage" + suffix());
    }

    private OutputLedger ledgerOf(String folder) throws IOException {
        return new OutputFolder(buildDirectory.resolve(folder), buildDirectory.resolve("fpc/ledger/" + folder))
                .filesOf("run" + suffix());
    }

    Path work() {
        return buildDirectory.resolve("fpc/test/run" + suffix());
    }

    /** Where the test programs are built. Whichever way that is, people and debuggers find them in one place. */
    public OutputLayout programs() {
        return new OutputLayout(
                work().resolve("programs/units"),
                buildDirectory.resolve("test-bin" + suffix()),
                work().resolve("programs"));
    }

    private String suffix() {
        return variant.isEmpty() ? "" : "-" + variant;
    }
}

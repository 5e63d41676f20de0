package dev.fpcmaven.testing.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.testing.coverage.LineTable;
import dev.fpcmaven.testing.coverage.SourceFiles;
import dev.fpcmaven.testing.report.CapturedOutput;
import dev.fpcmaven.testing.report.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms of heaptrc's report that the installed compiler does not write. */
class HeapReportTest {
    @ParameterizedTest
    @ValueSource(strings = {"", " (TStringList)", ": N/A."})
    void aBlockCountsWhateverFollowsItsSizeAndSoDoesWhatIsNotListed(String suffix, @TempDir Path folder)
            throws IOException {
        Path report = Files.writeString(
                folder.resolve("heap"),
                "3 unfreed memory blocks : 100\nCall trace for block $00007F00 size 40" + suffix + "\nOrigin 2\n");

        Map<Integer, Problem> leaks = Leaks.read(report, new LineTable(report, new SourceFiles(folder, Set.of())));

        assertThat(leaks.get(2).message()).startsWith("Leaked 40 bytes in 1 block");
        assertThat(leaks.get(CapturedOutput.NO_TEST).message()).startsWith("Leaked 60 bytes in 2 blocks");
    }
}

package dev.fpcmaven.testing.coverage;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.OutputLedger;
import dev.fpcmaven.model.BuildLog;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Publishes coverage: as Cobertura XML, as pages, and on the console. */
public record CoverageReport(OutputLedger files, Path root, String title) {
    private static final int FILES_SHOWN = 10;

    public void publish(Coverage coverage, BuildLog log) throws IOException {
        Map<String, Content> contents = new TreeMap<>(CoveragePages.of(coverage, root, title));
        contents.put("coverage.xml", Content.of(CoberturaXml.of(coverage, root, Instant.now())));
        files.sync(contents);
        log.info("Line coverage: " + coverage.share());
        coverage.files().stream()
                .filter(file -> missed(file) > 0)
                .sorted(Comparator.comparingLong(CoverageReport::missed).reversed())
                .limit(FILES_SHOWN)
                .forEach(file -> log.info("  " + FileTrees.relative(root, file.file()) + ": " + file.share()));
        log.info("The marked source is in " + index());
    }

    /** Why the build must fail, if coverage is below a percentage. */
    public Optional<String> shortfall(Coverage coverage, double minimum) {
        Coverage.Share share = coverage.share();
        BigDecimal needed = BigDecimal.valueOf(minimum).stripTrailingZeros();
        return needed.multiply(BigDecimal.valueOf(share.total())).doubleValue() <= share.covered() * 100.0
                ? Optional.empty()
                : Optional.of("Line coverage is " + share + ", below the minimum of " + needed.toPlainString()
                        + "%. The lines that no test ran are marked in " + index());
    }

    private Path index() {
        return files.folder().resolve("index.html");
    }

    private static long missed(Coverage.FileCoverage file) {
        return file.share().total() - file.share().covered();
    }
}

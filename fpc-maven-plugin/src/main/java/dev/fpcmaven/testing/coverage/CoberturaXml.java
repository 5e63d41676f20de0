package dev.fpcmaven.testing.coverage;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.xml.XmlWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Coverage as Cobertura writes it, which CI servers read: a package for each folder and a class for each file. */
final class CoberturaXml {
    private CoberturaXml() {}

    static byte[] of(Coverage coverage, Path root, Instant now) {
        Coverage.Share all = coverage.share();
        XmlWriter xml = new XmlWriter()
                .open(
                        "coverage",
                        "line-rate",
                        rate(all),
                        "branch-rate",
                        0,
                        "lines-covered",
                        all.covered(),
                        "lines-valid",
                        all.total(),
                        "branches-covered",
                        0,
                        "branches-valid",
                        0,
                        "complexity",
                        0,
                        "version",
                        "2",
                        "timestamp",
                        now.toEpochMilli());
        xml.open("sources").element("source", root).close().open("packages");
        Map<String, List<Coverage.FileCoverage>> byFolder = coverage.files().stream()
                .collect(Collectors.groupingBy(
                        file -> FileTrees.relative(root, FileTrees.parent(file.file())),
                        TreeMap::new,
                        Collectors.toList()));
        byFolder.forEach((folder, files) -> {
            xml.open(
                    "package",
                    "name",
                    folder.replace('/', '.'),
                    "line-rate",
                    rate(new Coverage(files).share()),
                    "branch-rate",
                    0,
                    "complexity",
                    0);
            xml.open("classes");
            files.forEach(file -> write(file, root, xml));
            xml.close().close();
        });
        return xml.toBytes();
    }

    private static void write(Coverage.FileCoverage file, Path root, XmlWriter xml) {
        xml.open(
                "class",
                "name",
                FileTrees.name(file.file()),
                "filename",
                FileTrees.relative(root, file.file()),
                "line-rate",
                rate(file.share()),
                "branch-rate",
                0,
                "complexity",
                0);
        xml.empty("methods").open("lines");
        file.hits().forEach((line, hits) -> xml.empty("line", "number", line, "hits", hits, "branch", false));
        xml.close().close();
    }

    private static String rate(Coverage.Share share) {
        return String.format(Locale.ROOT, "%.4f", share.rate());
    }
}

package dev.fpcmaven.testing.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.OutputLedger;
import dev.fpcmaven.io.xml.Xml;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One XML file for each class of tests, in Surefire's format.
 *
 * @param suffix tells these reports from those of another target or execution; empty for the usual one
 */
public record SurefireReports(OutputLedger files, String suffix) {
    private static final int LONGEST_NAME = 150;

    /** Makes the reports exactly those of these results. They can be large, so they are drafted on disk. */
    public void write(List<TestResult> results, Path drafts) throws IOException {
        Map<String, List<TestResult>> suites = results.stream()
                .collect(Collectors.groupingBy(result -> result.test().suite(), TreeMap::new, Collectors.toList()));
        Map<String, Content> reports = new TreeMap<>();
        for (Map.Entry<String, List<TestResult>> suite : suites.entrySet()) {
            String name = fileName(suite.getKey() + (suffix.isEmpty() ? "" : "-" + suffix));
            try (Writer out = new BufferedWriter(
                    new OutputStreamWriter(FileWrites.newOutputStream(drafts.resolve(name)), UTF_8))) {
                writeSuite(out, suite.getKey() + (suffix.isEmpty() ? "" : "(" + suffix + ")"), suite.getValue());
            }
            reports.put(name, Content.of(drafts.resolve(name)));
        }
        files.sync(reports);
    }

    private static String fileName(String suite) {
        String safe = suite.substring(0, Math.min(suite.length(), LONGEST_NAME)).replaceAll("[^\\w.-]", "_");
        return "TEST-" + safe
                + (safe.equals(suite)
                        ? ""
                        : "-" + Long.toHexString(Checksum.ofText(suite).crc32())) + ".xml";
    }

    private static void writeSuite(Writer out, String name, List<TestResult> results) throws IOException {
        Tally tally = Tally.of(results);
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite" + attribute("version", "3.0.2")
                + attribute("name", name) + attribute("time", ConsoleReport.seconds(ConsoleReport.timeOf(results)))
                + attribute("tests", tally.run()) + attribute("errors", tally.errors())
                + attribute("skipped", tally.skipped()) + attribute("failures", tally.failures()) + ">\n");
        Map<String, Integer> seen = new HashMap<>();
        for (TestResult result : results) {
            // Readers take a name that comes again for a rerun, but a class can be registered twice.
            int turn = seen.merge(result.test().name(), 1, Integer::sum);
            out.write("  <testcase" + attribute("name", result.test().name() + (turn == 1 ? "" : "[" + turn + "]"))
                    + attribute("classname", name) + attribute("time", ConsoleReport.seconds(result.time())) + ">\n");
            if (result.problem().isPresent()) {
                writeProblem(out, result.problem().get());
            }
            for (TestResult other : result.otherFailures()) {
                writeOtherRun(out, result.isFlaky() ? "flaky" : "rerun", other);
            }
            writeOutput(out, "system-out", result.output());
            writeOutput(out, "system-err", result.errorOutput());
            out.write("  </testcase>\n");
        }
        out.write("</testsuite>\n");
    }

    private static void writeProblem(Writer out, Problem problem) throws IOException {
        String element = problem.kind().name().toLowerCase(Locale.ROOT);
        out.write("    <" + element + attribute("message", problem.message()));
        if (problem.kind() == Problem.Kind.SKIPPED) {
            out.write("/>\n");
            return;
        }
        out.write(attribute("type", problem.type()) + ">" + traceOf(problem) + "</" + element + ">\n");
    }

    private static void writeOtherRun(Writer out, String prefix, TestResult run) throws IOException {
        Problem problem = run.problem().orElseThrow();
        String element = prefix + (problem.kind() == Problem.Kind.ERROR ? "Error" : "Failure");
        out.write("    <" + element + attribute("message", problem.message()) + attribute("type", problem.type())
                + ">\n    <stackTrace>" + traceOf(problem) + "</stackTrace>\n");
        writeOutput(out, "system-out", run.output());
        writeOutput(out, "system-err", run.errorOutput());
        out.write("    </" + element + ">\n");
    }

    private static String traceOf(Problem problem) {
        return text(problem.type() + ": " + problem.message()
                + problem.trace().stream().map(call -> "\n\tat " + call).collect(Collectors.joining()));
    }

    private static void writeOutput(Writer out, String element, List<Excerpt> excerpts) throws IOException {
        if (!excerpts.isEmpty()) {
            out.write("    <" + element + ">");
            for (Excerpt excerpt : excerpts) {
                out.write(text(excerpt.text()));
            }
            out.write("</" + element + ">\n");
        }
    }

    private static String attribute(String name, Object value) {
        return " " + name + "=\"" + Xml.escape(value.toString()) + "\"";
    }

    private static String text(String content) {
        return Xml.escape(content).replace("&#10;", "\n").replace("&#9;", "\t");
    }
}

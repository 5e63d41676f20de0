package dev.fpcmaven.testing.coverage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.xml.Xml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Coverage for a browser: a list of the files, and each file's source with its lines marked. */
final class CoveragePages {
    private static final String STYLE = """
            :root { color-scheme: light dark; font: 15px system-ui, sans-serif }
            body { margin: 2em auto; max-width: 70em; padding: 0 1em }
            h1 { font-size: 1.4em; overflow-wrap: anywhere }
            table { border-collapse: collapse; width: 100% }
            th { text-align: left }
            .files td, .files th { padding: .35em .6em; border-bottom: 1px solid #8884 }
            .number { text-align: right; white-space: nowrap }
            progress { width: 12em; accent-color: #2a9d4a }
            .source { font: 13px/1.45 ui-monospace, monospace }
            .source td, .source th { padding: 0 .6em; white-space: pre-wrap; tab-size: 4; vertical-align: top }
            .source .number { width: 1%; white-space: nowrap; opacity: .7 }
            .source a { color: inherit; text-decoration: none }
            .hit { background: #2a9d4a2e }
            .missed { background: #e0303040 }
            .missed .number { font-weight: bold; opacity: 1 }
            """;

    private CoveragePages() {}

    /** The pages, by file name. */
    static Map<String, Content> of(Coverage coverage, Path root, String title) throws IOException {
        Map<String, Content> pages = new TreeMap<>();
        StringBuilder rows = new StringBuilder();
        for (Coverage.FileCoverage file : coverage.files()) {
            String path = FileTrees.relative(root, file.file());
            String name = FileTrees.name(file.file()).replaceAll("[^\\w.-]", "_") + "-"
                    + Long.toHexString(Checksum.ofText(path).crc32()) + ".html";
            pages.put(name, page(path, "<a href=\"index.html\">All files</a> &middot; " + file.share(), source(file)));
            Coverage.Share share = file.share();
            rows.append("<tr><td><a href=\"" + name + "\">" + Xml.escape(path) + "</a>")
                    .append("<td><progress max=" + share.total() + " value=" + share.covered() + "></progress>")
                    .append("<td class=number>" + share.percent())
                    .append("<td class=number>" + (share.total() - share.covered()))
                    .append("<td class=number>" + share.total() + "\n");
        }
        String list = "<table class=files><tr><th>File<th><th class=number>Covered<th class=number>Missed"
                + "<th class=number>Lines\n" + rows + "</table>";
        pages.put(
                "index.html", page("Line coverage of " + title, coverage.share().toString(), list));
        return pages;
    }

    private static String source(Coverage.FileCoverage file) throws IOException {
        StringBuilder table =
                new StringBuilder("<table class=source><tr><th class=number>Line<th class=number>Runs<th>\n");
        int number = 0;
        for (String text : Text.decode(Files.readAllBytes(file.file())).lines().toList()) {
            Long hits = file.hits().get(++number);
            table.append("<tr id=L" + number + (hits == null ? "" : hits > 0 ? " class=hit" : " class=missed"))
                    .append("><td class=number><a href=#L" + number + ">" + number + "</a>")
                    .append("<td class=number>" + (hits == null ? "" : hits))
                    .append("<td>" + Xml.escape(text) + "</td>\n");
        }
        return table + "</table>";
    }

    private static Content page(String title, String summary, String body) {
        return Content.of("""
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width">
                <title>%1$s</title>
                <style>
                %2$s</style>
                <h1>%1$s</h1>
                <p>%3$s</p>
                %4$s
                </html>
                """.formatted(Xml.escape(title), STYLE, summary, body).getBytes(UTF_8));
    }
}

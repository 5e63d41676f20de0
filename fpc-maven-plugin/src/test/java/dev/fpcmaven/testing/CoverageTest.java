package dev.fpcmaven.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.testing.report.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class CoverageTest {
    private final TestedLibrary bench;

    CoverageTest(@TempDir Path temporary) {
        bench = new TestedLibrary(temporary.resolve("shop & 100%p"));
    }

    @Test
    void exactlyTheLinesThatNoTestRanAreMissed() throws IOException {
        bench.module.file("cart.pas", """
                unit cart;
                interface
                function Price(Count: Integer): Integer; inline;
                procedure NeverCalled;
                generic function Larger<T>(A, B: T): T;
                implementation
                function Price(Count: Integer): Integer;
                begin
                  Result := 3 * Count;
                  if Count > 100 then
                    Result := Result div 2; // <script>alert('é')</script>
                  {$I fee.inc}
                end;
                procedure NeverCalled;
                begin
                  WriteLn('never');
                end;
                generic function Larger<T>(A, B: T): T;
                begin
                  Result := A;
                  if B > A then
                    Result := B;
                end;
                end.
                """.getBytes(ISO_8859_1));
        bench.module
                .file("parts/fee.inc", "if Count = 0 then\n  Result := 1;\n")
                .unit("unused", "", "'x'");
        bench.suite("One", ", cart;", "Two: AssertEquals(6, Price(2))", "Halts: Price(1); Halt(0)");
        bench.suite(
                "Other",
                ", cart;",
                "Zero: AssertEquals(1, Price(0)); AssertEquals(2, specialize Larger<Integer>(2, 1))");
        bench.coverage = Optional.of(62.5);
        bench.forks = 2;

        TestRun.Verdict verdict = bench.verdict();

        assertThat(verdict)
                .as(bench.log.text())
                .isEqualTo(new TestRun.Verdict(new Tally(3, 0, 1, 0), Optional.empty()));
        assertThat(hits())
                .containsExactlyInAnyOrderEntriesOf(Map.of(
                        "src/cart.pas", "8=3 9=3 10=3 11=0 13=3 15=0 16=0 17=0 19=1 20=1 21=1 22=0 23=1",
                        "src/parts/fee.inc", "1=3 2=1",
                        "src/unused.pas", "2=0"));
        assertThat(bench.xml("target/coverage/coverage.xml").getAttribute("line-rate"))
                .isEqualTo("0.6250");
        assertThat(bench.log.lines())
                .contains(
                        "[INFO] Line coverage: 62.5% (10 of 16 lines)", "[INFO]   src/unused.pas: 0.0% (0 of 1 line)");
        Matcher link = Pattern.compile("href=\"(cart[^\"]+)\"")
                .matcher(Files.readString(bench.path("target/coverage/index.html")));
        assertThat(link.find()).isTrue();
        assertThat(bench.path("target/coverage/" + link.group(1)))
                .content(UTF_8)
                .contains("<tr id=L9 class=hit>", "<tr id=L11 class=missed>", "<tr id=L7>", "&lt;script&gt;alert('é')")
                .doesNotContain("<script>");

        bench.coverage = Optional.of(62.6);
        assertThat(bench.verdict().shortfall())
                .hasValueSatisfying(text -> assertThat(text).contains("62.5%", "minimum of 62.6%"));

        bench.coverage = Optional.empty();
        bench.run();
        assertThat(bench.path("target/coverage")).isEmptyDirectory();
    }

    @Test
    void aProjectsOwnProgramIsMeasuredAlsoWhileLeaksAreWatched() {
        bench.module.unit("used", "", "'x'").unit("unused", "", "'y'");
        bench.file("all.pas", "program all; uses used; begin WriteLn(usedValue) end.").programs = List.of("all");
        bench.coverage = Optional.of(0.0);
        bench.leaks = true;

        bench.expect(1, 0, 0, 0);

        assertThat(hits()).isEqualTo(Map.of("src/used.pas", "2=1", "src/unused.pas", "2=0"));
    }

    private Map<String, String> hits() {
        Map<String, String> files = new TreeMap<>();
        NodeList classes = bench.xml("target/coverage/coverage.xml").getElementsByTagName("class");
        for (int i = 0; i < classes.getLength(); i++) {
            Element file = (Element) classes.item(i);
            files.put(
                    file.getAttribute("filename"),
                    Xml.children(Xml.children(file, "lines").get(0)).stream()
                            .map(line -> line.getAttribute("number") + "=" + line.getAttribute("hits"))
                            .collect(Collectors.joining(" ")));
        }
        return files;
    }
}

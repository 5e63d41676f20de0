package dev.fpcmaven.shipping.apidocs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.model.Define;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiDocsTest {
    private TestModule module;
    private RecordingLog log;

    @BeforeEach
    void writeAUnit(@TempDir Path temporary) {
        module = new TestModule(temporary.resolve("my shapes"))
                .file("Shapes.pas", """
                        unit Shapes; interface
                        { Measures <b>Größe</b>. }
                        function Area: Integer;
                        {$ifdef EXTRA} procedure Extra; {$endif} {$ifdef WINDOWS} procedure OnWindows; {$endif}
                        {$if (FPC_FULLVERSION < 30000)} const Old = 1; {$else} const Recent = 1; {$endif}
                        {$I System.INC}
                        implementation end.""".getBytes(StandardCharsets.UTF_16))
                .file("unix/system.inc", "const OnUnix = 1;")
                .file("windows/system.inc", "const OnWindows = 1;")
                .with(settings -> settings.defines(List.of(Define.parse("EXTRA"))));
    }

    @Test
    void pasDocDocumentsWhatTheCompilerWouldSee() throws IOException {
        Map<String, String> pages = pages();
        assertThat(pages.get("Shapes.html"))
                .contains("Measures &lt;b&gt;Größe&lt;/b&gt;.", "Extra", "OnUnix", "Recent")
                .doesNotContain("OnWindows", "Old");
        assertThat(String.join("", pages.values())).contains("A &lt;script&gt;").doesNotContain("<script>");

        assertThat(pages()).isEqualTo(pages);
        assertThat(log.lines()).isEmpty();
        module.replace("unix/system.inc", "OnUnix", "Renamed");
        assertThat(pages().get("Shapes.html")).contains("Renamed").doesNotContain("OnUnix");
    }

    @Test
    void fpdocIsChosenWhenThereAreDescriptions() throws IOException {
        module.file("doc/my shapes.XML", """
                <?xml version="1.0" encoding="ISO-8859-1"?>
                <fpdoc-descriptions><package name="geometry"><module name="Shapes">
                  <element name="Area"><short>Die Größe</short></element>
                </module></package></fpdoc-descriptions>""".getBytes(StandardCharsets.UTF_16));

        Map<String, String> pages = pages();

        assertThat(pages.get("shapes/area.html")).contains("Die Größe");
        assertThat(pages)
                .containsKeys("shapes/extra.html", "shapes/recent.html", "shapes/onunix.html")
                .doesNotContainKey("shapes/onwindows.html");
        assertThat(pages.get("shapes/onunix.html")).contains("system.inc");
    }

    @Test
    void problemsNameTheUsersOwnFiles() throws IOException {
        module.file(
                "odd.pas", "unit odd; interface\n{ @link(Nowhere) }\nprocedure P; procedure ;; implementation end.");
        pages();
        assertThat(log.text()).contains("[WARNING]", module.path("odd.pas").toString());

        module.file("doc/a.xml", "<fpdoc-descriptions>");
        assertThatThrownBy(this::pages).hasMessageContaining("a.xml is not well-formed XML");
    }

    private Map<String, String> pages() throws IOException {
        log = new RecordingLog();
        ModuleScan units = module.engine().scan(module.request(), module.log);
        Map<String, String> pages = new TreeMap<>();
        ApiDocs.with(Optional.empty(), "shapes", "A <script>", module.path("doc"))
                .pages(units, TestModule.COMPILER, module.root.resolve("target/doc"), log)
                .forEach((name, page) -> pages.put(name, TestModule.unchecked(() -> {
                    try (InputStream in = page.open()) {
                        return new String(in.readAllBytes(), UTF_8);
                    }
                })));
        return pages;
    }
}

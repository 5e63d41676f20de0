package dev.fpcmaven.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReferenceTest {
    /** Written together with plugin.xml, whose plain text has lost the code spans and the examples' line breaks. */
    private static final Path DESCRIPTOR = Path.of("target/plugin-enhanced.xml");

    private static final Path PAGE = Path.of("../docs/reference.md");

    @Test
    void theCommittedPageIsWhatTheDescriptorSays() throws IOException {
        String generated = ReferencePage.of(PluginDescription.read(DESCRIPTOR));
        if (Boolean.getBoolean("reference.write")) {
            Files.writeString(PAGE, generated);
        }

        assertThat(Files.readString(PAGE).replace("\r\n", "\n"))
                .withFailMessage("docs/reference.md is out of date. Regenerate it with: " + ReferencePage.REGENERATE)
                .isEqualTo(generated);
    }

    @Test
    void anExampleBecomesAFencedBlockBelowTheText() {
        String html = """
                Symbols such as <code>A*</code> or B*,
                in <code>&lt;defines&gt;</code>.
                <p>More.</p>
                <pre><code>&lt;defines&gt;
                  &lt;define&gt;USE_SSL&lt;/define&gt;
                &lt;/defines&gt;
                </code></pre>""";

        assertThat(JavadocMarkdown.of(html)).isEqualTo("""
                Symbols such as `A*` or B\\*, in `<defines>`.

                More.

                ```xml
                <defines>
                  <define>USE_SSL</define>
                </defines>
                ```""");
    }
}

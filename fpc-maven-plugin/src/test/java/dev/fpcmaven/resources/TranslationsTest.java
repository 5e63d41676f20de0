package dev.fpcmaven.resources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranslationsTest {
    private static final Path FILE = Path.of("de.po");
    private static final String CATALOGUE = """
            msgid ""
            msgstr "Content-Type: text/plain; charset=windows-1252\\n"
            "Plural-Forms: nplurals=2; plural=n != 1;\\n"

            #: texts.sgreeting
            msgid "Caf\\303\\251 \\"open\\""
            msgstr ""
            "Grüße\\t"
            "€"
            """;

    @TempDir
    Path root;

    @Test
    void aProgramIsTranslatedFromItsOwnCatalogue() throws IOException {
        String many = IntStream.range(0, 300)
                .mapToObj(i -> "S%d = 'text number %1$d';\n".formatted(i))
                .collect(Collectors.joining());
        TestModule module = new TestModule(root)
                .file(
                        "Texts.pas",
                        "unit Texts; interface resourcestring SCafe = 'Café \"%s\"'#10'\\'; SVerb = 'Open'; SState = 'Open'; SUnsure = 'Maybe'; SNone = '';\n"
                                + many + "implementation end.")
                .file(
                        "app.pas",
                        "program app; uses GetText, Texts; resourcestring SOwn = 'own';\nbegin TranslateResourceStrings('de.mo'); WriteLn(SOwn, SCafe, SVerb, SState, SUnsure"
                                + IntStream.range(0, 300)
                                        .mapToObj(i -> ",\nS" + i)
                                        .collect(Collectors.joining()) + ") end.");
        PotFile template = new PotFile();
        template.add(module.build().unitFiles(), module.log);
        Files.write(root.resolve("app.pot"), template.toBytes(new Coordinates("g", "app", "1")));

        // gettext's own msgen makes each text its own translation.
        String po = gettext("msgen", "--no-wrap", "app.pot")
                .replace("msgstr \"\"\n\"Café", "msgstr \"Ĉafé")
                .replace("msgstr \"own", "msgstr \"eigen")
                .replace("msgstr \"text number", "msgstr \"Nr.")
                .replace("msgstr \"Open", "msgstr \"Öffnen")
                .replace("msgid \"Maybe\"\nmsgstr \"Maybe", "#, fuzzy\nmsgid \"Maybe\"\nmsgstr \"Wrong");
        module.file("po/de.PO", po + "\nmsgctxt \"texts.sstate\"\nmsgid \"Open\"\nmsgstr \"Offen\"\n");
        Files.copy(
                MoFile.ofFolder(module.path("po"), new InputRecord())
                        .get("locale/de.mo")
                        .open(),
                root.resolve("de.mo"));

        assertThat(module.run("app"))
                .isEqualTo("eigenĈafé \"%s\"\n\\ÖffnenOffenMaybe"
                        + IntStream.range(0, 300).mapToObj(i -> "Nr. " + i).collect(Collectors.joining()));
    }

    @Test
    void gettextReadsTheSameFromOurFileAsFromItsOwn() throws IOException {
        Files.writeString(root.resolve("de.po"), CATALOGUE.replace("windows-1252", "UTF-8") + """

                #, fuzzy
                #~ msgid "gone"
                #~ msgstr "weg"

                msgctxt "c"
                msgid "file"
                msgid_plural "files"
                msgstr[0] "Datei"
                msgstr[1] "Dateien"
                msgid "untranslated"
                msgstr ""
                """);
        Files.copy(MoFile.ofFolder(root, new InputRecord()).get("locale/de.mo").open(), root.resolve("ours.mo"));
        gettext("msgfmt", "de.po", "-o", "theirs.mo");

        assertThat(gettext("msgunfmt", "ours.mo"))
                .contains("Dateien", "Café")
                .isEqualTo(gettext("msgunfmt", "theirs.mo"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void readsACatalogueHoweverItWasSaved(Charset charset) {
        String text = (charset.equals(UTF_8) ? "\uFEFF" : "")
                + CATALOGUE.replace("\\303\\251", "é").replace("\n", " \r\n");
        assertThat(MoFile.of(PoFile.parse(FILE, text.getBytes(charset))))
                .isEqualTo(MoFile.of(PoFile.parse(FILE, CATALOGUE.getBytes(UTF_8))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            msgid "a"~msgstr "b               | de.po:[2] The string has no closing quote
            msgid "a"~msgid "b"~msgstr "c"    | de.po:[2] Expected msgstr, not msgid
            ~msgid "a"                        | de.po:[2] The entry has no msgstr
            msgid "a"~msgstr "say "b""        | de.po:[2] There is text after the closing quote
            msgid "C:\\dir"                   | de.po:[1] Unknown escape
            msgid "a"~msgstr "b"~msgid "a"~msgstr "c" | de.po:[3] msgid "a" is translated twice
            <<<<<<< HEAD                      | de.po:[1] Expected msgid
            msgid "a"~msgstr "ü"              | de.po is not valid UTF-8
            """)
    void namesWhatIsWrong(String text, String message) {
        assertThatThrownBy(() -> PoFile.parse(FILE, text.replace('~', '\n').getBytes(ISO_8859_1)))
                .isInstanceOf(BuildException.class)
                .hasMessageContaining(message);
    }

    @Test
    void warnsOfAStringThatNoTranslationWouldMatch() throws IOException {
        TestModule module = new TestModule(root)
                .file(
                        "old.pas",
                        "unit old; interface resourcestring S = 'Café'; implementation end.".getBytes(ISO_8859_1));
        new PotFile().add(module.build().unitFiles(), module.log);
        assertThat(module.log.text()).contains("[WARNING] The resource string old.s is left out");
    }

    @Property(seed = "6", tries = 300)
    void aQuotedTextReadsBack(@ForAll("texts") String text) {
        String entry = "msgid \"a\"\nmsgstr " + PoFile.quoted(text);
        assertThat(PoFile.parse(FILE, entry.getBytes(UTF_8)).get(0).translations())
                .containsExactly(text);
    }

    @Property(seed = "6", tries = 500)
    void anyLinesAreReadOrRefusedByLine(@ForAll("catalogues") String text) {
        try {
            assertThat(MoFile.of(PoFile.parse(FILE, text.getBytes(UTF_8)))).startsWith(0xDE, 0x12, 0x04, 0x95);
        } catch (BuildException e) {
            assertThat(e).hasMessageMatching("de\\.po:\\[\\d+] .*");
        }
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.strings().withChars("a17x\"\\\n\r\t\1 #üЖ").ofMaxLength(12);
    }

    @Provide
    Arbitrary<String> catalogues() {
        return Arbitraries.of(
                        "msgid \"a\"",
                        "msgid \"\"",
                        "msgstr \"b\"",
                        "msgctxt \"c\"",
                        "msgid_plural \"d\"",
                        "msgstr[0] \"\\x\"",
                        "msgstr[0] \"e\"",
                        "\"\\",
                        "\"f\"",
                        "#, fuzzy",
                        "")
                .list()
                .ofMaxSize(6)
                .map(lines -> String.join("\n", lines));
    }

    private String gettext(String... command) throws IOException {
        ChildProcess.Outcome outcome = ChildProcess.run(List.of(command), root);
        assertThat(outcome.exitCode()).as(outcome.output()).isZero();
        return outcome.output();
    }
}

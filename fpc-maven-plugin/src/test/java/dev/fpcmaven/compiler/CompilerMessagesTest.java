package dev.fpcmaven.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The readers of what the compiler writes. */
class CompilerMessagesTest {

    @Property(seed = "3", tries = 200)
    void aMessageIsReadWhateverItsFileAndText(
            @ForAll("names") String file, @ForAll("names") String text, @ForAll @IntRange(min = 1) int number) {
        int line = 1 + number % 100_000;
        String output = "/build/" + file + ".pas(" + line + ",7) Error: (5000) " + text + ": (1,2) Warning: x\n";

        assertThat(CompilerMessages.ENGLISH
                        .parse(new ChildProcess.Outcome(1, output), Path.of("/build"))
                        .diagnostics())
                .containsExactly(new Diagnostic(
                        Diagnostic.Severity.ERROR,
                        Optional.of(new Diagnostic.Position(Path.of("/build", file + ".pas"), line, 7)),
                        5000,
                        text + ": (1,2) Warning: x"));
    }

    @Provide
    Arbitrary<String> names() {
        return Arbitraries.of("a", "b c", "(1)", "é", "[", "\"", "$")
                .list()
                .ofMinSize(1)
                .ofMaxSize(6)
                .map(parts -> String.join("", parts));
    }

    @Test
    void aTraceIsToldFromMessagesInAnyLanguage() {
        String output = """
    (SYSTEM)   (10002) PPU-Name: /my (2024) units/system.ppu
    (SYSTEM)   Number of definitions: 2651
    /a/p.pas(1,9) (LOG)      (10002) Fichier PPU: .fpc/0/acme.log.ppu
    Searching file k.inc... not found
    Searching file /far/K.inc... found
    /a/p.pas(2,2)  (2004) Die Include-Datei /far/K.inc wird jetzt gelesen
    /a (2024) b/p.pas(3,2) Warning: (2024) User defined: (10002) other.ppu
    """;

        assertThat(CompilerTrace.of(output))
                .isEqualTo(new CompilerTrace(
                        Set.of(UnitName.of("system"), UnitName.of("acme.log")), Set.of("/far/K.inc")));
        assertThat(CompilerMessages.ENGLISH
                        .parse(new ChildProcess.Outcome(0, output), Path.of("/a"))
                        .diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(2024);
    }

    @Test
    void theNextCompilersLabelsAreRead() {
        CompilerMessages dutch = new CompilerMessages(Map.of("Waarschu", Diagnostic.Severity.WARNING));

        assertThat(Stream.of(
                        dutch.parse(
                                new ChildProcess.Outcome(0, "/a/p.pas(2,16) Waarschu (2024) Gebruiker definitie: x"),
                                Path.of("/a")),
                        CompilerMessages.ENGLISH.parse(
                                new ChildProcess.Outcome(
                                        1, "/a/p.pas(2,16) Warning: (treated as error) (2024) User defined: x"),
                                Path.of("/a"))))
                .allSatisfy(report -> assertThat(report.diagnostics())
                        .singleElement()
                        .matches(found -> found.code() == 2024
                                && !found.isError()
                                && found.position().isPresent()));
    }
}

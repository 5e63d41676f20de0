package dev.fpcmaven.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.CompiledUnit;
import dev.fpcmaven.io.Checksum;
import dev.fpcmaven.io.ChildProcess;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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
class OutputFormatsTest {
    private static final CompiledUnit SYSUTILS = TestModule.unchecked(() -> TestModule.INSTALLATIONS
            .installedUnit(TestModule.RELEASE, UnitName.of("SysUtils"))
            .orElseThrow());
    private static final byte[] PPU =
            TestModule.unchecked(() -> Files.readAllBytes(SYSUTILS.ppu().path()));
    private static final byte[] OBJECT =
            TestModule.unchecked(() -> Files.readAllBytes(SYSUTILS.folder().resolve("sysutils.o")));

    @Test
    void aPpuNamesItsUnitsWithTheirSignatures() throws IOException {
        PpuFile system = PpuFile.parse(Files.readAllBytes(SYSUTILS.folder().resolve("system.ppu")))
                .orElseThrow();
        PpuFile sysutils = PpuFile.parse(PPU).orElseThrow();

        assertThat(sysutils.uses())
                .containsEntry(UnitName.of("system"), system.signature())
                .containsKey(UnitName.of("baseunix"));
        assertThat(sysutils.linkedFiles()).containsExactly("sysutils.o");
        assertThat(ObjectCode.isWhole(ByteBuffer.wrap(OBJECT))).isTrue();
    }

    @Property(seed = "1", tries = 100)
    void aFileThatIsCutShortIsNeverTakenForWhole(@ForAll @IntRange(min = 0, max = 999) int permille) {
        assertThat(PpuFile.parse(Arrays.copyOf(PPU, (int) ((long) PPU.length * permille / 1000))))
                .isEmpty();
        assertThat(ObjectCode.isWhole(
                        ByteBuffer.wrap(Arrays.copyOf(OBJECT, (int) ((long) OBJECT.length * permille / 1000)))))
                .isFalse();
    }

    @Property(seed = "2", tries = 200)
    void damageToTheHeaderShowsWhereverTheBuildReliesOnIt(
            @ForAll @IntRange(min = 0, max = 39) int place, @ForAll @IntRange(min = 0, max = 7) int bit) {
        Optional<Long> signature = PpuFile.parse(flipped(place, bit)).map(PpuFile::signature);
        long intact = PpuFile.parse(PPU).orElseThrow().signature();
        boolean magicOrSize = place < 6 || place / 4 == 4;
        boolean version = place == 6 || place == 7;
        boolean otherByteOrder = place == 12 && bit == 2;
        boolean checksums = place / 4 == 6 || place / 4 == 9;

        if (version) {
            String other =
                    PpuFile.versionIn(ByteBuffer.wrap(flipped(place, bit)).order(ByteOrder.LITTLE_ENDIAN));
            assertThat(signature.isPresent()).isEqualTo(other.matches("3\\.2\\.[234]"));
        } else if (magicOrSize || otherByteOrder) {
            assertThat(signature).isEmpty();
        } else if (checksums) {
            assertThat(signature.orElseThrow()).isNotEqualTo(intact);
        } else {
            assertThat(signature).contains(intact);
        }
    }

    @Test
    void aLargeFileIsSiftedToTheSameAnswer() throws IOException {
        Checksum.Running checksum = new Checksum.Running();
        assertThat(PpuFile.read(SYSUTILS.ppu().path(), checksum)).isPresent().isEqualTo(PpuFile.parse(PPU));
        assertThat(checksum.value()).isEqualTo(Checksum.of(PPU));
    }

    @Test
    void everyInlineBodyOfTheRtlsMainUnitsIsUnderstood() throws IOException {
        for (String unit : List.of("system", "sysutils", "classes", "math", "fgl", "types", "typinfo")) {
            PpuSurfaceReader reader =
                    new PpuSurfaceReader(Files.readAllBytes(SYSUTILS.folder().resolve(unit + ".ppu")));
            reader.read();
            assertThat(reader.unreadBodies()).as(unit).isZero();
        }
    }

    @Property(seed = "5", tries = 60)
    void aSurfaceIsFoundWhateverIsInTheEntries(
            @ForAll @IntRange(min = 40, max = 300_000) int place, @ForAll @IntRange(min = 0, max = 7) int bit) {
        byte[] damaged = flipped(place, bit);
        assertThatCode(() -> PpuFile.parse(damaged).map(whole -> PpuSurface.of(damaged)))
                .doesNotThrowAnyException();
    }

    @Test
    void anEntryThatClaimsMoreThanTheFileHoldsIsRefused() {
        // The first entry's size is the four bytes after the header.
        assertThat(PpuFile.parse(flipped(43, 6))).isEmpty();
        assertThat(PpuFile.parse(flipped(43, 7))).isEmpty();
    }

    @Property(seed = "4", tries = 200)
    void damageToTheEntriesNeverEscapesAsAnException(
            @ForAll @IntRange(min = 40, max = 3000) int place, @ForAll @IntRange(min = 0, max = 7) int bit) {
        assertThatCode(() -> PpuFile.parse(flipped(place, bit))).doesNotThrowAnyException();
    }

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

    private static byte[] flipped(int place, int bit) {
        byte[] damaged = PPU.clone();
        damaged[place] ^= (byte) (1 << bit);
        return damaged;
    }

    /** As 3.3.1 writes it: the flag is in a set at the end of an entry of its own, and its old place means something else. */
    @Test
    void theNextFormatSaysElsewhereThatAUnitNeedsVariants() {
        for (boolean variants : new boolean[] {false, true}) {
            ByteBuffer ppu = ByteBuffer.allocate(54)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put("PPU208".getBytes(UTF_8))
                    .putChar((char) (3 << 14 | 3 << 7 | 1));
            ppu.putInt(16, 14)
                    .position(40)
                    .putInt(8)
                    .put((byte) 1)
                    .put((byte) 242)
                    .putInt(26)
                    .putInt(variants ? 1 << 8 : 1 << 7);

            assertThat(PpuFile.parse(ppu.array()).map(PpuFile::needsVariants)).contains(variants);
            assertThat(PpuFile.parse(ppu.put(5, (byte) '9').array()))
                    .as("a format that is not known")
                    .isEmpty();
        }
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

package dev.fpcmaven.compiler.ppu;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.compiler.binary.ObjectCode;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

/** The compiled files of the installed RTL, whole and damaged. */
class PpuTest {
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

    /** The judge is ppudump: where the surface stays the same, so does all that it shows of the unit, but for places in the source. */
    @Property(seed = "5", tries = 400)
    void damageThatLeavesTheSurfaceAloneChangesNoDeclaration(
            @ForAll @IntRange(min = 0, max = 99_999) int where, @ForAll @IntRange(min = 0, max = 7) int bit)
            throws IOException {
        byte[] intact = Files.readAllBytes(SYSUTILS.folder().resolve("dynlibs.ppu"));
        byte[] damaged = intact.clone();
        // The tables at the start of the file are not declarations.
        damaged[intact.length / 3 + where % (intact.length * 2 / 3)] ^= (byte) (1 << bit);
        boolean same = PpuFile.parse(damaged).isPresent()
                && PpuSurface.of(damaged).code().equals(PpuSurface.of(intact).code());
        List<String> shown = same ? declarationsIn(damaged) : List.of();
        // A file whose entries are out of order is no unit at all.
        boolean judged = same && shown.stream().noneMatch(line -> line.startsWith("!!"));
        if (judged) {
            assertThat(shown).isNotEmpty().isEqualTo(declarationsIn(intact));
        }
        Statistics.label("same surface").collect(judged).coverage(seen -> {
            seen.check(true).count(count -> count > 5);
            seen.check(false).count(count -> count > 50);
        });
    }

    private static List<String> declarationsIn(byte[] ppu) throws IOException {
        try (ScratchFolder scratch = ScratchFolder.create()) {
            Files.write(scratch.path().resolve("a.ppu"), ppu);
            return ChildProcess.run(List.of("ppudump", "-VDS", "a.ppu"), scratch.path())
                    .output()
                    .lines()
                    .filter(line -> !line.matches("(?i).*(File ?Pos|Analyzing).*"))
                    .toList();
        }
    }

    private static byte[] flipped(int place, int bit) {
        byte[] damaged = PPU.clone();
        damaged[place] ^= (byte) (1 << bit);
        return damaged;
    }
}

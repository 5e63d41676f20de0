package dev.fpcmaven.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.fpcmaven.compiler.binary.ElfFile;
import dev.fpcmaven.io.process.ChildProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ElfFileTest {
    private static final Path SMALL = Path.of("/usr/bin/true");

    @ParameterizedTest
    @ValueSource(
            strings = {"/usr/bin/true", "/usr/arm-linux-gnueabihf/lib/libm.so.6", "/usr/aarch64-linux-gnu/lib/libm.so.6"
            })
    void theVersionsThatAFileNeedsAreThoseThatReadelfShows(String file) throws IOException {
        Set<String> expected = Pattern.compile("UND (\\S+@\\S+)")
                .matcher(ChildProcess.run(List.of("readelf", "-W", "--dyn-syms", file), Path.of("."))
                        .output())
                .results()
                .map(symbol -> symbol.group(1))
                .collect(Collectors.toSet());

        List<String> read = new ArrayList<>();
        ElfFile.read(Path.of(file))
                .orElseThrow()
                .versionsNeeded()
                .forEach((version, symbols) -> symbols.forEach(symbol -> read.add(symbol + "@" + version)));

        // It may have more: variables that the linker has copied into a program.
        assertThat(expected).isNotEmpty();
        assertThat(read).containsAll(expected);
    }

    /** The tables are at the start of the file, and the list of them at its end. */
    @Property(tries = 300, seed = "16")
    void aDamagedFileIsReadAsFarAsItGoes(
            @ForAll @Size(min = 1, max = 40) List<@IntRange(min = -2100, max = 3000) Integer> places,
            @ForAll byte value)
            throws IOException {
        byte[] bytes = Files.readAllBytes(SMALL);
        places.forEach(place -> bytes[Math.floorMod(place, bytes.length)] = value);
        Path file = Files.write(Files.createTempFile("damaged", ""), bytes);
        try {
            assertThatCode(() -> ElfFile.read(file).ifPresent(ElfFile::versionsNeeded))
                    .doesNotThrowAnyException();
        } finally {
            Files.delete(file);
        }
    }
}

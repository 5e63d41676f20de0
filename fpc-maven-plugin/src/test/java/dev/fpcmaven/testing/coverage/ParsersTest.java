package dev.fpcmaven.testing.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.compiler.binary.SectionTable;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ParsersTest {
    /** DWARF 2, with the compiler's own parameters, and the one file {@code d/u.pas}. */
    private static final byte[] HEADER = HexFormat.of()
            .parseHex("0200" + "1e000000" + "010101ff0d" + "000101010100000001000001" + "640000" + "752e70617300010000"
                    + "00");

    @Property(tries = 200, seed = "1")
    void everyRowOfALineProgramIsFound(@ForAll @Size(max = 20) List<@IntRange(min = 1, max = 8000) Integer> lines) {
        ByteArrayOutputStream code = new ByteArrayOutputStream();
        List<LineProgram.Span> expected = new ArrayList<>();
        int previous = 1;
        for (int line : lines) {
            int delta = line - previous;
            // Advance the line, add a row, and advance the address by 4.
            code.writeBytes(new byte[] {3, (byte) (delta | 0x80), (byte) ((delta >> 7) & 0x7F), 1, 2, 4});
            expected.add(new LineProgram.Span(4L * expected.size(), 4L * expected.size() + 4, "d/u.pas", line));
            previous = line;
        }
        code.writeBytes(new byte[] {0, 1, 1});

        assertThat(LineProgram.spansOf(section(code.toByteArray()))).isEqualTo(expected);
    }

    @Property(tries = 500, seed = "2")
    void damageGivesNoErrorAndNoEmptySpan(@ForAll @Size(max = 60) byte[] noise) {
        assertThat(LineProgram.spansOf(section(noise))).allMatch(span -> span.end() > span.start() && span.line() > 0);
        assertThat(LineProgram.spansOf(ByteBuffer.wrap(noise))).isEmpty();
        byte[] elf = ByteBuffer.allocate(4 + noise.length)
                .putInt(0x7F454C46)
                .put(noise)
                .array();
        assertThat(SectionTable.find(ByteBuffer.wrap(elf), ".debug_line")).isEmpty();
    }

    @Property(tries = 100, seed = "3")
    void onlyTheProgramsOwnInstructionsAreCounted(@ForAll @Size(max = 10) List<@IntRange(min = 1) Integer> costs)
            throws IOException {
        String text = costs.stream()
                .map(
                        "ob=/lib/libc.so\n0x10 5\nob=/bin/runner\nfn=f\n0x10 %d\ncob=/lib/libc.so\ncalls=1 0x99\n0x10 777\n"
                                ::formatted)
                .collect(Collectors.joining());
        Map<Long, Long> counts = new HashMap<>();

        Callgrind.read(new BufferedReader(new java.io.StringReader(text)), "runner", counts);

        assertThat(counts.getOrDefault(16L, 0L))
                .isEqualTo(costs.stream().mapToLong(Integer::longValue).sum());
    }

    private static ByteBuffer section(byte[] code) {
        int length = HEADER.length + code.length;
        return ByteBuffer.allocate(4 + length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(length)
                .put(HEADER)
                .put(code);
    }
}

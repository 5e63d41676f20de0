package dev.fpcmaven.importing.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class PMakeScriptTest {
    @Property(seed = "7", tries = 300)
    void anyPMakeCallIsReadBackWhole(
            @ForAll @Size(min = 1, max = 4)
                    List<@CharRange(from = ' ', to = '~') @StringLength(max = 12) String> values) {
        String list = values.stream()
                .map(value -> "'" + value.replace("'", "''") + "'")
                .collect(Collectors.joining(" , "));

        assertThat(PMakeScript.parse("{ x; } Add_Library('p', [" + list + "]);"))
                .singleElement()
                .satisfies(call -> assertThat(call.arguments()).containsExactly(List.of("p"), values));
    }
}

package dev.fpcmaven.lazarus.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ConditionalsTest {
    @Test
    void branchesAssignmentsAndFunctionsWorkAsInLazarus() throws Conditionals.Untranslatable {
        Map<String, String> after = Conditionals.run("""
                // a comment with 'a quote
                if (TargetOS = 'linux') and not (TargetCPU <> 'arm') then A := 'no' else if GetIDEValue('OS') + '' = 'linux' then begin
                  A := 'it''s'; { another } A += ' ' + TargetOS;
                end;
                if undefined(B) or defined(Nothing) then B := 1;
                """, Map.of("targetos", "linux", "targetcpu", "x86_64"));

        assertThat(after).containsEntry("a", "it's linux").containsEntry("b", "1");
    }

    @Test
    void scriptsPastTheLimitsAreRefused() {
        assertThatThrownBy(() -> Conditionals.run("a := " + "(".repeat(100_000), Map.of()))
                .hasMessageContaining("nested deeper");
        assertThatThrownBy(() -> Conditionals.run("a := 'x';" + "a += a;".repeat(100), Map.of()))
                .hasMessageContaining("64 KB");
    }

    @Property(seed = "1", tries = 500)
    void anyTextRunsOrIsRefusedAndNeverChangesWhatItDoesNotAssign(@ForAll("scripts") String script) {
        try {
            assertThat(Conditionals.run(script, Map.of("kept", "1"))).containsEntry("kept", "1");
        } catch (Conditionals.Untranslatable e) {
            assertThat(e).hasMessageStartingWith("it ");
        }
    }

    @Provide
    Arbitrary<String> scripts() {
        return Arbitraries.of(
                        "if", "then", "else", "begin", "end", ";", "a", ":=", "+=", "+", "=", "<>", "(", ")", "'x'",
                        "'", "not", "or", "defined", "{", "//", "\n")
                .list()
                .ofMaxSize(12)
                .map(words -> String.join(" ", words));
    }
}

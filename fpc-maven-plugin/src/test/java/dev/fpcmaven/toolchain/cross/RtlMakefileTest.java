package dev.fpcmaven.toolchain.cross;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class RtlMakefileTest {
    private static final Target ARM = Target.parse("arm-linux");

    /** Make itself is the authority on variables and conditions. */
    @Property(tries = 60, seed = "16")
    void variablesHaveTheValuesThatMakeGivesThem(
            @ForAll @Size(max = 25) List<@IntRange(min = 0, max = 11) Integer> choices) throws IOException {
        List<String> lines = List.of(
                "A:=one",
                "A+=two",
                "B:=$(A) three # comment",
                "override A:=$(B) \\\n four",
                "B:=",
                "ifeq ($(ARCH),arm)",
                "ifneq ($(ARCH),arm)",
                "ifdef B",
                "ifndef A",
                "ifneq ($(findstring two,$(A)),)",
                "else",
                "endif");
        StringBuilder text = new StringBuilder("A:=\nB:=\n");
        Deque<Boolean> hadElse = new ArrayDeque<>();
        for (int choice : choices) {
            String line = lines.get(choice);
            if (line.startsWith("if")) {
                hadElse.push(false);
            } else if (line.matches("else|endif")) {
                if (hadElse.isEmpty()) {
                    continue;
                }
                line = hadElse.pop() ? "endif" : line;
                if (line.equals("else")) {
                    hadElse.push(true);
                }
            }
            text.append(line).append('\n');
        }
        text.append("endif\n".repeat(hadElse.size()));
        try (ScratchFolder temporary = ScratchFolder.create()) {
            Path folder = temporary.path();
            Files.writeString(folder.resolve("Makefile"), text + "$(info $(strip $(A))|$(strip $(B)))\nall:;\n");
            String expected = ChildProcess.run(List.of("make", "-s", "ARCH=arm"), folder)
                    .output()
                    .strip();

            RtlMakefile read = new RtlMakefile("[prerules]\n" + text, ARM, "3.2.2");

            assertThat(String.join(" ", read.variable("A")) + "|" + String.join(" ", read.variable("B")))
                    .as(text.toString())
                    .isEqualTo(expected);
        }
    }

    @Test
    void aSettingHasTheWordsForItsProcessorAndTheVariablesThatFollowIt() {
        RtlMakefile read = new RtlMakefile(
                "[target]\r\nunits=system $(MORE)\r\nunits_arm=vfp\r\nunits_i386=mmx\r\n[prerules]\r\nMORE=unix\r\n[rules]\r\nMORE=no\r\n",
                ARM,
                "3.2.2");

        assertThat(read.setting("units")).containsExactly("system", "unix", "vfp");
    }

    @Test
    void whatAUnitListCannotExpandIsNamed() {
        RtlMakefile read = new RtlMakefile(
                "[target]\nunits=$(SYSTEMUNIT) $(CLASSESUNIT) $(addprefix a,b) $(EMPTY)\n[prerules]\nSYSTEMUNIT=$(LATER)\nLATER=system\nifdef NEVER\nEMPTY=x\nendif\n",
                ARM,
                "3.3.1");

        assertThat(read.setting("units")).containsExactly("system");
        assertThat(read.unexpandedIn("units")).containsExactly("$(CLASSESUNIT)", "$(addprefix a,b)");
    }
}

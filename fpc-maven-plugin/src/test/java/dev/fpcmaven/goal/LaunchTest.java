package dev.fpcmaven.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.toolchain.CommandWords;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class LaunchTest {
    private static final List<Path> PROGRAMS = List.of(Path.of("bin/Server.exe"), Path.of("bin/client.exe"));

    @Test
    void choosesAProgramByNameOrListsThem() {
        assertThat(launch(Optional.of("server"), List.of()).command())
                .containsExactly(PROGRAMS.get(0).toString(), "x");
        assertThatThrownBy(() -> launch(Optional.empty(), List.of()))
                .hasMessage("There are several programs. Choose one with -Dfpc.program: Server, client.");
        assertThatThrownBy(() -> launch(Optional.of("other"), List.of()))
                .hasMessageStartingWith("There is no program other.");
        assertThat(launch(Optional.of("client"), List.of("wine")).command())
                .containsExactly("wine", PROGRAMS.get(1).toString(), "x");
    }

    @Test
    void onlySpacesAndQuotesMeanAnything() {
        assertThat(CommandWords.of(" C:\\dir\\  --name=\"it's me\" '' $X"))
                .containsExactly("C:\\dir\\", "--name=it's me", "", "$X");
        assertThatThrownBy(() -> CommandWords.of("it's")).hasMessageContaining("never closed");
    }

    @Property(seed = "6", tries = 200)
    void quotedWordsComeBackAsTheyWere(@ForAll("words") List<String> words) {
        String line = words.stream()
                .map(word -> "'" + word.replace("'", "'\"'\"'") + "'")
                .collect(Collectors.joining(" "));
        assertThat(CommandWords.of(line)).isEqualTo(words);
    }

    @Provide
    Arbitrary<List<String>> words() {
        return Arbitraries.strings()
                .withChars("a '\"\\\n")
                .ofMaxLength(5)
                .list()
                .ofMaxSize(4);
    }

    private static Launch launch(Optional<String> name, List<String> runner) {
        return Launch.of(PROGRAMS, name, runner, List.of("x"), Path.of("."));
    }
}

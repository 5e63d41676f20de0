package dev.fpcmaven.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The small values that users type. */
class ValuesTest {
    @Test
    void aTimestampIsReadAsMavenReadsIt() {
        Instant moment = Instant.parse("2030-01-31T00:00:00Z");

        assertThat(Stream.of("2030-01-31T02:00:00.5+02:00", Long.toString(moment.getEpochSecond()))
                        .map(OutputTimestamp::parse))
                .containsOnly(Optional.of(moment));
        assertThat(OutputTimestamp.parse("a")).isEmpty();
        assertThatThrownBy(() -> OutputTimestamp.parse("2030-01-31"))
                .isInstanceOf(BuildException.class)
                .hasMessageContaining("Write it like");
        assertThatThrownBy(() -> OutputTimestamp.parse("10")).hasMessageContaining("between 1980 and 2099");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "unix|true",
                "windows|false",
                "!windows|true",
                "unix,!linux|false",
                "win, x86_64|true",
                "X86_64-Linux|true",
                "i386-linux|false",
                "bsd|false"
            })
    void aPlatformRuleMatchesByAnyNameAndNoNegation(String target, boolean matches) {
        assertThat(new PlatformRule(target, Settings.NONE).matches(Target.parse("x86_64-linux")))
                .isEqualTo(matches);
    }

    @Test
    void mistakesSayWhatToWrite() {
        assertThatThrownBy(() -> Target.parse("win64")).hasMessageContaining("<cpu>-<os>");
        assertThatThrownBy(() -> new PlatformRule("macos", Settings.NONE)).hasMessageContaining("'macos'");
        assertThatThrownBy(() -> Define.parse("A B")).hasMessageContaining("NAME:=value");
        assertThatThrownBy(() -> BuildMode.parse("fast")).hasMessageContaining("release or debug");
        assertThatThrownBy(() -> SyntaxMode.parse("turbo")).hasMessageContaining("delphi");
    }
}

package dev.fpcmaven.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.compiler.binary.LinkScript;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.model.BuildMode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** After an edit to a body only the linker runs for a program, and the program is the one that the compiler would link. */
class RelinkTest {
    @TempDir
    Path folder;

    private TestModule module;

    @BeforeEach
    void writeAProgram() {
        module = new TestModule(folder).unit("words", "", "'one'").app("words", "wordsValue");
    }

    @ParameterizedTest
    @EnumSource(BuildMode.class)
    void aBodyEditGivesTheBytesOfTheCompilersOwnLink(BuildMode mode) {
        module.toolset = module.toolset.with(mode);
        module.replace("app.pas", "begin", "{$warning look here} begin").build();

        assertThat(module.replace("words.pas", "'one'", "'two'").output()).isEqualTo("two");
        assertThat(programWasCompiled()).isFalse();
        assertThat(module.log.text()).contains(module.path("app.pas") + ":[2,", "look here");
        Checksum relinked = Checksum.ofFile(module.layout().binaries().resolve("app"));

        module.options = TestModule.FORCED;
        module.build();
        assertThat(programWasCompiled()).isTrue();
        assertThat(Checksum.ofFile(module.layout().binaries().resolve("app"))).isEqualTo(relinked);
        assertThat(FileTrees.names(module.layout().binaries())).containsExactly("app");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "initialization Write('first ');| first one",
                "finalization Write('last'); Flush(Output);| one\\slast",
                "threadvar t: integer; initialization t := 7; Write(t);| 7one",
                "resourcestring r = 'said '; initialization Write(r);| said one"
            })
    void whatAProgramKeepsTablesOfHasItCompiled(String addition, String printed) {
        module.build();

        assertThat(module.replace("words.pas", "\nend.", "\n" + addition + " end.")
                        .output())
                .matches(printed);
        assertThat(programWasCompiled()).isTrue();
    }

    @Test
    void aUnitsResourceHasItCompiled() {
        module.file("data.rc", "WORDS RCDATA \"data.txt\"")
                .file("data.txt", "four")
                .replace("words.pas", "implementation", "implementation {$R data.rc}")
                .app("words", "SizeofResource(HInstance, FindResource(HInstance, 'WORDS', RT_RCDATA))");
        assertThat(module.output()).isEqualTo("4");

        assertThat(module.file("data.txt", "eleven more").output()).isEqualTo("11");
        assertThat(module.replace("words.pas", "'one'", "'two'").output()).isEqualTo("11");
        assertThat(programWasCompiled()).isFalse();
    }

    @Test
    void theCompilerSaysWhatTheLinkerLacks() {
        module.build();
        module.replace(
                        "words.pas",
                        "implementation",
                        "implementation procedure Absent; external name 'absent_routine';")
                .replace("words.pas", "Result :=", "Absent; Result :=");

        assertThat(module.failure()).contains("absent_routine", "Error while linking");
        assertThat(module.layout().binaries().resolve("app")).doesNotExist();
    }

    @Test
    void aScriptIsReadOnlyIfEveryWordIsPlain() {
        assertThat(LinkScript.commands("#!/bin/sh\n/bin/ld  -o p $ORIGIN \"a b\" \n/bin/strip p\n"))
                .contains(List.of(List.of("/bin/ld", "-o", "p", "$ORIGIN", "a b"), List.of("/bin/strip", "p")));
        assertThat(List.of("/bin/ld `cat files`", "/bin/ld 'a b'", "/bin/ld a\"b\"", "rm p.s", "  ", ""))
                .allSatisfy(script -> assertThat(LinkScript.commands(script)).isEmpty());
    }

    private boolean programWasCompiled() {
        return module.log.details().stream().anyMatch(command -> command.endsWith("app.pas"));
    }
}

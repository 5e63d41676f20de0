package dev.fpcmaven.generation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.RecordingLog;
import dev.fpcmaven.TestModule;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.ledger.OutputFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratorTest {
    private static final String PARSER = """
            %{
            unit Calc;
            interface
            var Total: Integer;
            function yyparse: Integer;
            implementation
            uses LexLib, YaccLib;
            %}
            %token <Integer> NUM
            %type <Integer> sum
            %left '+'
            %%
            all : sum { Total := $1 } ;
            sum : sum '+' sum { $$ := $1 + $3 } | NUM ;
            %%
            {$I calc.inc}
            end.
            """;
    private static final String LEXER = """
            %%
            [0-9]+ begin Val(yytext, yylval.yyInteger); return(NUM) end;
            [ \\n] ;
            . returnc(yytext[1]);
            """;

    private TestModule module;
    private RecordingLog log;

    @BeforeEach
    void writeACalculator(@TempDir Path temporary) {
        module = new TestModule(temporary.resolve("my calc"))
                .file("grammar/calc.y", PARSER)
                .file("grammar/calc.l", LEXER)
                .file("../input", "40 + 2\n")
                .file(
                        "app.pas",
                        "program app; uses Calc, LexLib; begin Assign(yyinput, 'input'); Reset(yyinput); yyparse; WriteLn(Total) end.");
        module.with(settings -> settings.sourceDirectories(List.of(output())));
    }

    @Test
    void runsEachToolOnlyWhenItsGrammarOrItsOutputChanged() throws IOException {
        assertThat(generate()).contains("Running plex on calc.l", "Running pyacc on calc.y");
        assertThat(module.output()).isEqualTo("42");
        assertThat(generate()).isEmpty();

        module.replace("grammar/calc.y", "$1 + $3", "$1 - $3");
        Files.writeString(output().resolve("src/grammar/calc.inc"), "damaged");
        assertThat(generate()).contains("pyacc").doesNotContain("plex");
        assertThat(module.output()).isEqualTo("38");

        module.delete("grammar/calc.l");
        generate();
        assertThat(module.failure() + module.log.text()).contains("calc.inc");
    }

    @Test
    void readsGrammarsAsWindowsSavesThem() throws IOException {
        module.delete("grammar/calc.y")
                .delete("grammar/calc.l")
                .file("CALC.Y", PARSER.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16))
                .file("Calc.L", "\uFEFF" + LEXER.replace("\n", "\r\n").strip());
        generate();
        assertThat(module.output()).isEqualTo("42");
    }

    @Test
    void saysWhatIsWrongWithAGrammar() throws IOException {
        module.replace("grammar/calc.y", "%left", "%lft");
        assertThatThrownBy(this::generate).hasMessageContaining("calc.y:[11] error in definition");
        module.replace("grammar/calc.y", "%lft '+'", "");
        assertThat(generate()).containsPattern("WARNING.*calc.y: 1 shift/reduce conflict");
        module.replace("grammar/calc.l", "return(NUM)", " ".repeat(300) + "return(NUM)");
        assertThatThrownBy(this::generate).hasMessageContaining("calc.l:[2] The line is longer than the 255 bytes");
    }

    @Test
    void anOldCopyOfTheOutputIsNotCompiledInItsPlace() throws IOException {
        module.file("grammar/calc.inc", "old");
        assertThatThrownBy(this::generate).hasMessageContainingAll("calc.inc is generated from", "<excludes>");
        module.with(settings -> settings.excludes(List.of("**/*.l")));
        assertThat(generate()).doesNotContain("plex");
    }

    @Test
    void aModuleWithoutGrammarsOrTemplatesIsPassedOver() {
        assertThat(Generator.mayHaveInputs(module.root, List.of(module.path(""))))
                .isTrue();
        module.delete("grammar/calc.y").delete("grammar/calc.l");
        assertThat(Generator.mayHaveInputs(module.root, List.of(module.path(""))))
                .isFalse();
    }

    private Path output() {
        return module.root.resolve("target/generated");
    }

    private String generate() throws IOException {
        log = new RecordingLog();
        Map<String, Content> files = new Generator(
                        module.toolset,
                        TestModule.INSTALLATIONS,
                        name -> Optional.empty(),
                        module.root.resolve("target/work"),
                        new InputRecord(),
                        log)
                .generate(module.spec(), output());
        new OutputFolder(output(), module.root.resolve("target/ledger"))
                .filesOf("generate")
                .sync(files);
        return log.text();
    }
}

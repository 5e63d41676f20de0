package dev.fpcmaven.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.process.ChildProcess;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkedFilesTest {
    private static final String SHOW_RESOURCE = """
            program app; uses Classes, Texts; var S: TResourceStream; Line: string;
            begin S := TResourceStream.Create(HInstance, 'GREETING', PChar(10)); SetString(Line, PChar(S.Memory), S.Size); WriteLn(Line) end.""";

    private TestModule module;

    @BeforeEach
    void start(@TempDir Path temporary) {
        module = new TestModule(temporary.resolve("my module"));
    }

    @Test
    void anObjectFileIsLinkedAndFollowed() throws IOException {
        module.file(
                        "native.pas",
                        "unit native; interface {$L ..\\C\\Answer.o} function answer: LongInt; cdecl; external; implementation end.")
                .app("native", "answer");
        for (int answer : new int[] {41, 42}) {
            compileC(answer, "-c", "-o", "answer.o");
            assertThat(module.output()).isEqualTo(Integer.toString(answer));
        }
    }

    @Test
    void aStaticLibraryIsFoundInALibraryFolderAndFollowed() throws IOException {
        module.with(settings -> settings.libraryDirectories(List.of(module.path("../c"))))
                .file(
                        "app.pas",
                        "program app; {$linklib answer} function answer: LongInt; cdecl; external; begin WriteLn(answer) end.");
        for (int answer : new int[] {41, 42}) {
            compileC(answer, "-c", "-o", "code.tmp");
            run("ar", "rcs", "libanswer.a", "code.tmp");
            assertThat(module.output()).isEqualTo(Integer.toString(answer));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{$linklib answer}", "{$L ../c/libanswer.a}", "{$linklib libanswer.a}"})
    void aThinArchiveIsLinkedAndItsMembersAreFollowed(String directive) throws IOException {
        module.with(settings -> settings.libraryDirectories(List.of(module.path("../c"))))
                .file(
                        "native.pas",
                        "unit native; interface " + directive
                                + " function answer: LongInt; cdecl; external; implementation end.")
                .app("native", "answer");
        compileC(40, "-c", "-Danswer=other", "-o", "first.tmp");
        compileC(40, "-c", "-o", "code.tmp");
        run("ar", "rcsT", "libanswer.a", "first.tmp", "code.tmp");
        for (int answer : new int[] {41, 42}) {
            compileC(answer, "-c", "-o", "code.tmp");
            assertThat(module.output()).isEqualTo(Integer.toString(answer));
        }
        assertThat(module.delete("../c/code.tmp").failure())
                .contains("libanswer.a is a thin archive", "code.tmp is not there");
    }

    @Test
    void aFileThatTheLinkerIsGivenByItsWholePathIsFollowedAndOneThatItWritesIsNot() throws IOException {
        module.file("../link.map", "")
                .with(settings ->
                        settings.compilerArgs(List.of("-k-Map link.map", "-k" + module.root.resolveSibling("far.o"))))
                .file("app.pas", "function answer: LongInt; cdecl; external; begin WriteLn(answer) end.");
        for (int answer : new int[] {41, 42}) {
            compileC(answer, "-c", "-o", "../../far.o");
            assertThat(module.output()).isEqualTo(Integer.toString(answer));
            assertThat(module.compiled()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"-kmore.txt, INPUT(c/far.o)", "-k@more.txt, c/far.o"})
    void aFileThatALinkerScriptOrAFileOfItsOptionsNamesIsFollowed(String option, String text) throws IOException {
        module.file("../more.txt", text + "\n")
                .file("app.pas", "function answer: LongInt; cdecl; external; begin WriteLn(answer) end.");
        module.settings = CompilerArguments.interpret(List.of(option), module.root, new InputRecord());
        for (int answer : new int[] {41, 42}) {
            compileC(answer, "-c", "-o", "far.o");
            assertThat(module.output()).isEqualTo(Integer.toString(answer));
        }
    }

    @Test
    void systemLibrariesAndSharedOnesOfALibraryFolderAreLinked() throws IOException {
        compileC(7, "-shared", "-o", "libanswer.so");
        module.file("app.pas", """
                program app; {$linklib c}
                function cbrt(X: Double): Double; cdecl; external 'm'; function answer: LongInt; cdecl; external 'answer';
                begin WriteLn(Round(cbrt(27)) * answer) end.""");
        assertThat(module.failure() + module.log.text()).contains("answer");

        module.with(settings -> settings.libraryDirectories(List.of(module.path("../c")))
                .compilerArgs(List.of("-k-rpath", "-k$ORIGIN/../../../c")));
        assertThat(module.output()).isEqualTo("21");
    }

    @Test
    void aResourceScriptIsCompiledWithoutWindresAndFollowed() {
        module.file("texts.pas", "unit texts; interface {$R res/texts.rc} implementation end.")
                .file(
                        "res/texts.rc",
                        "#include \"Names.H\"\r\nGREETING RCDATA \"..\\\\Res\\\\My Greeting.txt\" // why\r\nOTHER RCDATA names.h\r\n"
                                .getBytes(StandardCharsets.UTF_16))
                .file("res/my greeting.txt", "hello")
                .file("res/names.h", "#define OTHER 2\n")
                .file("app.pas", SHOW_RESOURCE);
        assertThat(module.output()).isEqualTo("hello");
        assertThat(module.file("res/my greeting.txt", "again").output()).isEqualTo("again");
        assertThat(module.file("res/texts.rc", "GREETING RCDATA \"gone.txt\"").failure())
                .contains("texts.rc did not compile");
    }

    @Test
    void aCompiledResourceIsLinkedAndFollowed() throws IOException {
        module.file("texts.pas", "unit texts; interface {$R *.res} implementation end.")
                .file("app.pas", SHOW_RESOURCE);
        for (String text : List.of("hello", "again")) {
            module.file("../c/x.rc", "GREETING RCDATA { \"" + text + "\" }");
            run("fpcres", "x.rc", "-of", "res", "-o", "../src/Texts.res");
            assertThat(module.output()).isEqualTo(text);
        }
    }

    private void compileC(int answer, String... options) throws IOException {
        module.file("../c/answer.c", "int answer(void) { return " + answer + "; }");
        run(Stream.concat(Stream.of("gcc", "-fPIC", "answer.c"), Stream.of(options))
                .toArray(String[]::new));
    }

    private void run(String... command) throws IOException {
        ChildProcess.Outcome outcome = ChildProcess.run(List.of(command), module.path("../c"));
        assertThat(outcome.exitCode()).as(outcome.output()).isZero();
    }
}

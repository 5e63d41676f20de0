package dev.fpcmaven.engine.asfpc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResourceScriptTest {
    private static final String TEXT = "Grün © Œuvre";
    private static final String VERSION = """
    #include <windows.h>
    VS_VERSION_INFO VERSIONINFO FILEVERSION 1,2,3,4 FILEOS VOS_NT_WINDOWS32 FILETYPE VFT_APP
    BEGIN BLOCK "StringFileInfo" BEGIN BLOCK "040904B0" BEGIN VALUE "CompanyName", "%s" END END END
    """;

    private TestModule module;

    @BeforeEach
    void start(@TempDir Path temporary) {
        module = new TestModule(temporary).file("app.pas", """
    program app; uses Classes; {$R app.rc} var S: TResourceStream; Line: string;
    begin S := TResourceStream.Create(HInstance, 'NOTE', PChar(10)); SetString(Line, PChar(S.Memory), S.Size); WriteLn(Line) end.
    """);
    }

    @Test
    void aFileIsFoundAndFollowedThroughManyIncludes() {
        module.file("app.rc", "#include \"1.rc2\"\n")
                .file("9.rc2", "#if 0\nNOTE RCDATA \"absent.txt\"\n#else\nNOTE RCDATA \"note.txt\"\n#endif\n");
        for (int level = 1; level < 9; level++) {
            module.file(level + ".rc2", "#include \"" + (level + 1) + ".rc2\"\n");
        }

        assertThat(module.file("note.txt", "first").output()).isEqualTo("first");
        assertThat(module.file("note.txt", "second").output()).isEqualTo("second");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,''",
        "UTF-8,#pragma code_page(65001)",
        "UTF-8,\uFEFF",
        "UTF-16,''",
        "windows-1252,''",
        "windows-1252,#pragma code_page(1252)"
    })
    void textSurvivesAnyEncoding(Charset saved, String firstLine) throws IOException {
        module.file("app.rc", (firstLine + "\r\n" + VERSION.formatted(TEXT)).getBytes(saved))
                .build();

        assertThat(program()).contains(asUtf16(TEXT));
    }

    @Test
    void aDeclaredCodePageAndManyLettersSurvive() throws IOException {
        String letters = IntStream.range('А', 'я').mapToObj(Character::toString).collect(Collectors.joining());
        module.file(
                        "app.rc",
                        ("#pragma code_page(1251)\n" + VERSION.formatted(letters))
                                .getBytes(Charset.forName("windows-1251")))
                .build();

        assertThat(program()).contains(asUtf16(letters));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void anyLineEndClosesACommentAndFollowsABackslash(String end) {
        module.file("app.rc", "// the note\n#define FILE \\\n\"note.txt\"\nNOTE RCDATA FILE\n".replace("\n", end));

        assertThat(module.file("note.txt", "found").output()).isEqualTo("found");
    }

    @Test
    void mistakesAreNamedWhereTheyAre() {
        assertThat(module.file("app.rc", "\n#include \"absent.h\"\n").failure()).contains("app.rc:[2]", "absent.h");
        assertThat(module.file("app.rc", "#include \"app.rc\"\n").failure()).contains("limit of 32");
        assertThat(module.file("app.rc", "#include \"more.rc2\"\n")
                        .file("more.rc2", "\n\nBEGIN BEGIN\n")
                        .failure())
                .contains("more.rc2:[3]");
    }

    private String program() throws IOException {
        return Files.readString(module.layout().binaries().resolve("app"), ISO_8859_1);
    }

    private static String asUtf16(String text) {
        return new String(text.getBytes(UTF_16LE), ISO_8859_1);
    }
}

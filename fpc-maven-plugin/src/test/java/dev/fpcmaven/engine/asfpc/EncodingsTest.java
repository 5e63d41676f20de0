package dev.fpcmaven.engine.asfpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest extends BothCompilers {
    private static final String WORDS =
            "unit words; %s interface const Two: UnicodeString = 'ü€'; implementation end.\n";

    @Test
    void aMarkInAnEarlyIncludeChoosesTheUnitsCodePage() {
        module.file("words.pas", WORDS.formatted("{$I settings.inc}"))
                .app("words", "Length(Two)")
                .file("settings.inc", "{$H+}\n");
        prints("5");

        module.file("settings.inc", "\uFEFF{$H+}\n");
        prints("2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE"})
    void utf16GivesWhatMarkedUtf8Gives(Charset saved) {
        module.file("words.pas", "\uFEFF" + WORDS.formatted("")).app("words", "Length(Two)");
        prints("2");

        assertThat(module.file("words.pas", WORDS.formatted("").getBytes(saved)).output())
                .isEqualTo("2");
    }

    @Test
    void aFormInUtf16GivesWhatMarkedUtf8Gives() throws IOException {
        String form = "object Main: TMain\r\n  Caption = 'Grün €'\r\nend\r\n";
        module.file("main.pas", "unit main; interface implementation {$R *.lfm} end.")
                .file("main.lfm", "\uFEFF" + form)
                .app("main", "1");
        prints("1");
        byte[] expected = Files.readAllBytes(module.layout().binaries().resolve("app"));

        module.file("main.lfm", form.getBytes(StandardCharsets.UTF_16)).build();

        assertThat(module.layout().binaries().resolve("app")).hasBinaryContent(expected);
    }
}

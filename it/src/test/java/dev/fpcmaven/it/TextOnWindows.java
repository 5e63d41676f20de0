package dev.fpcmaven.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Letters outside ASCII, and letter case. */
class TextOnWindows {
    @TempDir
    Path temporary;

    static String test(String name, String uses, String statements) {
        return "unit %1$s; interface uses %2$s fpcunit, testregistry; type T%1$s = class(TTestCase) published procedure Runs; end; implementation procedure T%1$s.Runs; begin %3$s end; initialization RegisterTest(T%1$s) end."
                .formatted(name, uses, statements);
    }

    /** The user has the compiler and the temporary folder in a folder of that name. The console's page has no ø. */
    @ParameterizedTest
    @CsvSource({"false,José,Größen", "false,Søren,Bøger", "true,Иван,Размеры"})
    void theyMayBeInTheUsersNameTheProjectAFolderAndATestsOutput(boolean cyrillic, String user, String word) {
        Path home = temporary.resolve(user);
        Path bin = home.resolve("fpc/bin");
        Folders.copy(Windows.FREE_PASCAL.resolve("bin/" + Windows.TARGET), bin);
        Folders.copy(Windows.FREE_PASCAL.resolve("units"), home.resolve("fpc/units"));
        Folders.delete(bin.resolve("fpc.cfg"));
        Folders.write(home.resolve("Temp/keep"), "");
        Windows windows = (cyrillic ? Windows.CYRILLIC : Windows.WESTERN)
                .with("WINEPATH", Windows.nameOf(bin))
                .withJava("-Djava.io.tmpdir=" + Windows.nameOf(home.resolve("Temp")));
        Command.run(
                        windows.program(
                                home,
                                "fpcmkcfg",
                                "-d",
                                "basepath=" + Windows.nameOf(home.resolve("fpc")),
                                "-o",
                                Windows.nameOf(bin.resolve("fpc.cfg"))),
                        "")
                .success();
        Project project = Project.in(home)
                .beside(word)
                .pom("fpc-program")
                .artifactId("app")
                .write()
                .program("app", "sizes", "sizesValue")
                .source(word + "/" + word + ".inc", "'seven'")
                .file(
                        "src/test/pascal/Raw.pas",
                        test("Raw", "sizes,", "WriteLn('raw " + word + "'); AssertEquals('seven', sizesValue)"))
                .file("src/test/pascal/Marked.pas", "\uFEFF" + test("Marked", "", "WriteLn('marked Ωé Ж')"));
        project.source(
                word + "/sizes.pas",
                "unit sizes; interface function sizesValue: string; implementation function sizesValue: string; begin Result := {$I "
                        + word + ".inc} end; end.");

        assertThat(windows.mvn(project, "test", "-Dfpc.buildMode=debug", "-Dmaven.test.redirectTestOutputToFile=false"))
                .contains("raw " + word, "marked Ωé Ж", "Tests run: 2, Failures: 0, Errors: 0");
        assertThat(project.path("target/surefire-reports/TEST-Raw.TRaw.xml"))
                .content(UTF_8)
                .contains("raw " + word);
        assertThat(windows.run(project, "app")).isEqualTo("seven");
        assertThat(Folders.read(Windows.binary(project, "app.exe")))
                .contains("sizes.pas")
                .doesNotContain("fpc-maven-");

        project.source(word + "/" + word + ".inc", "nonsense");
        assertThat(windows.mvnFails(project, "compile")).contains("\\" + word + "\\" + word + ".inc:[1,");
    }

    @Test
    void aNameThatTheSystemsPageCannotSpellStillBuilds() {
        Project project = Project.in(temporary)
                .beside("Проект")
                .pom("fpc-program")
                .artifactId("app")
                .write()
                .source("Размеры/sizes.pas", "unit sizes; interface const Seven = 7; implementation end.")
                .program("app", "sizes", "Seven");

        Windows.WESTERN.mvn(project, "compile");

        Folders.copy(Windows.binary(project, "app.exe"), Windows.binary(project.beside("plain"), "app.exe"));
        assertThat(Windows.WESTERN.run(project.beside("plain"), "app")).isEqualTo("7");
    }

    @Test
    void aVariableCountsInAnyLetterCase() {
        Project project = Project.in(temporary).pom("fpc-program").write().program("stamp", "", "{$I %BuildNumber%}");

        for (String number : List.of("41", "42")) {
            Windows.WESTERN.with("BuildNumber", number).mvn(project, "compile");
            assertThat(Windows.WESTERN.run(project, "stamp")).isEqualTo(number);
        }
    }

    @Test
    void aSourceInTheSystemsCodePageNamesAnInclude() throws IOException {
        Project project = Project.in(temporary).pom("fpc-program").write().source("Данные.inc", "7");
        Files.writeString(
                project.path("src/main/pascal/app.pas"),
                "program app; begin WriteLn({$I Данные.inc}) end.",
                Charset.forName("windows-1251"));

        Windows.CYRILLIC.mvn(project, "compile");

        assertThat(Windows.CYRILLIC.run(project, "app")).isEqualTo("7");
    }

    @Test
    void aRenameByCaseAloneLosesNothing() throws IOException {
        Project project = Project.in(temporary)
                .pom("fpc-program")
                .write()
                .unit("words", "", "'one'")
                .program("notes", "words", "wordsValue")
                .file("src/main/resources/help.txt", "help")
                .file("src/main/resources/docs/more.txt", "more");
        Windows.WESTERN.mvn(project, "compile");

        for (String path : List.of("resources/Help.txt", "resources/Docs", "pascal/Notes.pas", "pascal/Words.pas")) {
            Files.move(project.path("src/main/" + path.toLowerCase(Locale.ROOT)), project.path("src/main/" + path));
        }
        Windows.WESTERN.mvn(project, "compile");

        assertThat(Folders.files(Windows.binary(project, "")))
                .map(file -> Windows.binary(project, "").relativize(file).toString())
                .containsExactly("Docs/more.txt", "Help.txt", "Notes.exe");
        assertThat(Windows.WESTERN.run(project, "Notes")).isEqualTo("one");
    }
}

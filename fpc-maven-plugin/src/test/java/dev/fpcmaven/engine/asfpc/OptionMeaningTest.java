package dev.fpcmaven.engine.asfpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.engine.cache.UnitCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Options keep their order and their meaning. */
class OptionMeaningTest extends BothCompilers {
    @ParameterizedTest
    @CsvSource({"-uFAST -dFAST,on", "-dFAST -uFAST,off", "-dFAST -ufast -dFast,on"})
    void theLaterOfTwoWins(String given, String expected) {
        options(given.split(" ", -1));
        module.app("", "{$ifdef FAST}'on'{$else}'off'{$endif}");

        prints(expected);
    }

    @ParameterizedTest
    @CsvSource({"-dSIZE:=2,1", "-Sm -dSIZE:=2,2"})
    void aValueReplacesANameOnlyWhenMacrosAreOn(String given, String expected) {
        options(given.split(" ", -1));
        module.file("sizes.pas", "unit sizes; {$macro off} interface const SIZE = 1; implementation end.")
                .app("sizes", "SIZE");

        prints(expected);
    }

    @Test
    void aValueThatTheSourcesNeedAsAMacroBecomesOneForAsLongAsTheyDo() {
        options("-dSIZE:=2");
        assertThat(configured().app("", "SIZE").output()).isEqualTo("2");
        assertThat(module.log.text()).contains("[WARNING]", "Put -Sm before it");
        assertThat(module.compiled()).isEmpty();

        module.file("app.pas", "program app; const SIZE = 1; begin WriteLn(SIZE) end.");
        prints("1");
    }

    @ParameterizedTest
    @CsvSource({"-Sh- -Mdelphi,8", "-Mdelphi -Sh-,256"})
    void aModeResetsTheOptionsBeforeIt(String given, String expected) {
        options(given.split(" ", -1));
        module.app("", "SizeOf(string)");

        prints(expected);
    }

    @ParameterizedTest
    @CsvSource({"-Sew,warning", "-Sen,note", "-Seh -vh,hint"})
    void anErrorThatAnOptionAsksForIsNoCrash(String given, String kind) {
        options(given.split(" ", -1));
        module.app("", "{$" + kind + " look here} 1");

        assertThat(fails()).contains("look here", "app.pas:[2,", "-Se").doesNotContain("crashed", "itself failed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"errordu", "errorru", "errorf", "errorues", "errorn", "errorptu"})
    void messagesAreToldApartInAnyLanguage(String language) throws IOException {
        module.app("", "{$warning look here} 1");
        options("-Fr" + Path.of(run("fpc", "-PB")).toRealPath().resolveSibling("msg/" + language + ".msg"));
        prints("1");
        assertThat(module.log.lines()).anyMatch(line -> line.startsWith("[WARNING]") && line.contains("look here"));

        module.options = BuildOptions.defaults().failingOnWarning(true);
        assertThat(module.failure()).contains("failOnWarning");

        module.app("absent", "1");
        assertThat(fails()).contains("absent", "<dependency>").doesNotContain("crashed");
    }

    @Test
    void aBadPatternIsNamed() {
        module.app("", "1").with(settings -> settings.excludes(List.of("%regex[(]")));

        assertThat(module.failure()).contains("<excludes>", "%regex[(]");
    }

    @Test
    void optimizationFeedbackIsPartOfEveryKeyAndItsTimeIsNot() throws IOException {
        module.cache = Optional.of(new UnitCache(module.root.resolveSibling("cache"), 1L << 30));
        module.file("shapes.pas", """
    unit shapes; interface
    type TShape = class function Name: string; virtual; end; TRound = class(TShape) function Name: string; override; end;
    function Tell(Shape: TShape): string;
    implementation
    function TShape.Name: string; begin Result := 'shape' end;
    function TRound.Name: string; begin Result := 'round' end;
    function Tell(Shape: TShape): string; begin Result := Shape.Name end;
    end.
    """);
        options("-Fwapp.wpo", "-Owdevirtcalls");
        for (String shape : List.of("Shape", "Round")) {
            module.app("shapes", "Tell(T" + shape + ".Create)");
            run(
                    "fpc",
                    "-B",
                    "-Mobjfpc",
                    "-Sh",
                    "-O2",
                    "-FE" + Files.createDirectories(module.root.resolve("pass")),
                    "-FWapp.wpo",
                    "-OWdevirtcalls",
                    "src/app.pas");
            prints(shape.toLowerCase(Locale.ROOT));
        }

        Files.setLastModifiedTime(module.root.resolve("app.wpo"), FileTime.fromMillis(1_000_000_000_000L));
        assertThat(module.replace("app.pas", "begin", "\nbegin").compiled()).containsExactly("app.pas");
    }
}

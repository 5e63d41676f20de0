package dev.fpcmaven.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.testing.build.TestSources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that plain {@code fpc} builds are built, and those that are not run are named. */
class AsFpcWouldTest {
    private TestedLibrary bench;

    @BeforeEach
    void start(@TempDir Path temporary) {
        bench = new TestedLibrary(temporary);
        bench.module.unit("prices", "", "'7'");
        bench.suite("Good", ";", "Passes: AssertTrue(True)");
    }

    @Test
    void aTestMayNameTheModulesUnitByItsPath() {
        bench.suite("Price", ", prices in '../src/prices.pas';", "Is7: AssertEquals('7', pricesValue)")
                .expect(2, 0, 0, 0);
    }

    @Test
    void debugInformationDoesNotChooseWhatTheTestsSee() {
        bench.suite("Plain", ";", "Passes: {$ifopt D+} Fail('debug') {$else} AssertTrue(True) {$endif}")
                .expect(2, 0, 0, 0);
    }

    @Test
    void whatBreaksOnlyWithDebugInformationIsBuiltWithout() {
        bench.module.file(
                "lights.pas",
                "unit lights; interface type generic TLamp<T> = class type TColour = (Red, Amber, Green); TStop = Red..Amber; var Shown: TStop; end; implementation end.");
        bench.file(
                        "lamps.pas",
                        "unit lamps; interface uses lights; type TOne = specialize TLamp<Byte>; TTwo = specialize TLamp<string>; implementation end.")
                .suite("Lamp", ", lamps;", "Passes: AssertEquals(TOne.InstanceSize, TTwo.InstanceSize)")
                .expect(2, 0, 0, 0);

        assertThat(bench.log.text()).contains("no line numbers");
    }

    @Test
    void aTestUnitWithAnOpenCommentFailsTheBuild() {
        bench.file("BraceTests.pas", "{ about the { sign }\nunit BraceTests; interface implementation end.");

        assertThatThrownBy(bench::run).hasMessageContainingAll("BraceTests.pas:[1,1]", "never closed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pascal/more.lpr",
                "pascal/backup/more.pas",
                "pascal/.old/more.pas",
                "pascal/atari/more.pas",
                "delphi/more.pas"
            })
    void testsThatAreNotRunAreNamed(String path) throws IOException {
        String heading = path.endsWith(".lpr")
                ? "program more; uses fpcunit; type TMore = class(TTestCase) end; begin end."
                : "unit more; interface uses fpcunit; type TMore = class(TTestCase) end; implementation end.";
        bench.module
                .file("test/" + path, heading)
                .file("test/pascal/runner.lpr", "program runner; uses consoletestrunner; begin end.");
        Settings settings = Settings.builder()
                .sourceDirectories(List.of(bench.path("src/test/pascal")))
                .build();

        new PassedOverTests(
                        bench.module.root, new TestSources(settings, List.of(), true, List.of(), Map.of()), bench.log)
                .report(TestModule.COMPILER.host());

        assertThat(bench.log.lines())
                .singleElement()
                .asString()
                .startsWith("[WARNING] " + bench.path("src/test/" + path))
                .contains("not run");
    }

    @Test
    void testsOfAGenericThatNeedsOneProcessRunAndFollowEdits() {
        bench.module.file("cells.pas", """
    unit cells; interface type generic TBox<T> = class class function Get: Integer; end;
    implementation
    class function TBox.Get: Integer; type PValue = ^T; var Place: PValue; begin Place := nil; Result := 1 end;
    end.
    """);
        bench.suite(
                "Cell", ", cells; type TByteCell = specialize TBox<Byte>;", "IsOne: AssertEquals(1, TByteCell.Get)");
        bench.expect(2, 0, 0, 0);

        bench.module.replace("cells.pas", "Result := 1", "Result := 2");
        bench.expect(2, 1, 0, 0);
        assertThat(bench.reported("TCell.IsOne", "failure")).contains(bench.at("tests/CellTests.pas", 3));
        assertThat(bench.log.text()).doesNotContain("crashed");
    }
}

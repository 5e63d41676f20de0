package dev.fpcmaven.importing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.lazarus.LazarusInstallation;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each part of a Lazarus file is carried over, has no bearing, or is reported. */
class LazarusOptionsTest {
    private static final String EVERY_BOX = """
            <Parsing><Style Value="1"/><SyntaxOptions><SyntaxMode Value="TP"/><IncludeAssertionCode Value="True"/><CStyleMacros Value="True"/>
              <InitConstructor Value="True"/></SyntaxOptions></Parsing>
            <CodeGeneration><SmartLinkUnit Value="True"/><HeapSize Value="70000"/><StackSize Value="80000"/><TargetProcessor Value="COREI"/>
              <VerifyObjMethodCallValidity Value="True"/>
              <Checks><IOChecks Value="True"/><RangeChecks Value="True"/><OverflowChecks Value="True"/><StackChecks Value="True"/></Checks>
              <Optimizations><OptimizationLevel Value="3"/><VariablesInRegisters Value="True"/><UncertainOptimizations Value="True"/></Optimizations></CodeGeneration>
            <Linking><Debugging><UseHeaptrc Value="True"/><TrashVariables Value="True"/></Debugging><LinkSmart Value="True"/>
              <Options><PassLinkerOptions Value="True"/><LinkerOptions Value="-z relro -z now"/></Options></Linking>
            <Other><CustomOptions Value="-dONE -Fcutf8"/></Other>""";

    @TempDir
    Path folder;

    @Test
    void theCompilerGetsWhatLazbuildGivesIt() throws Exception {
        Path lpi = app(EVERY_BOX, "begin end.");
        String log = ChildProcess.run(
                        List.of(
                                "lazbuild",
                                "--verbose",
                                "--pcp=" + folder.resolve(".lazarus"),
                                "--lazarusdir="
                                        + LazarusInstallation.find(Optional.empty())
                                                .orElseThrow()
                                                .directory(),
                                lpi.toString()),
                        folder)
                .output();
        List<String> theirs = Pattern.compile("Param\\[\\d+]=\"(-[^\"]*)\"")
                .matcher(log)
                .results()
                .map(found -> found.group(1))
                .toList();

        Importer.Outcome outcome = Imports.run(lpi);
        List<String> ours = CompilerArguments.of(
                TestModule.RELEASE,
                Imports.module(outcome.poms().get(0)).spec().settingsFor(TestModule.RELEASE.target()));

        assertThat(outcome.notes()).isEmpty();
        assertThat(single(theirs)).as(log).hasSizeGreaterThan(25);
        assertThat(single(ours)).containsExactlyInAnyOrderElementsOf(single(theirs));
        assertThat(ours).containsSequence("-k-z", "-krelro", "-k-z", "-know");
    }

    @Test
    void whatIsNotUnderstoodIsNamed() throws IOException {
        Path lpi = app(
                "<Other><ConfigFile><DontUseConfigFile Value='True'/></ConfigFile><Verbosity><ShowHints Value='False'/></Verbosity></Other><Future Speed='9'/>",
                "begin end.");

        assertThat(Imports.run(lpi).notes())
                .containsExactly(
                        "CompilerOptions/Future/Speed is not carried over.",
                        "CompilerOptions/Other/ConfigFile/DontUseConfigFile is not carried over.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <Other><CustomOptions Value='-dLEVEL:=2'/></Other>|var Level: Byte = 7; begin {$IF LEVEL = 2}WriteLn(Level){$ENDIF} end.|7
            <Parsing><SyntaxOptions><CStyleMacros Value='True'/></SyntaxOptions></Parsing><Other><CustomOptions Value='-dLEVEL:=2'/></Other>|begin WriteLn(LEVEL) end.|2
            <Parsing><SyntaxOptions><SyntaxMode Value='TP'/></SyntaxOptions></Parsing>|begin WriteLn(SizeOf(string)) end.|8
            <Other><ConfigFile><CustomConfigFile Value='True'/><ConfigFilePath Value='$(ProjPath)/extra.cfg'/></ConfigFile></Other>|begin WriteLn({$IFDEF PAID}1{$ENDIF}) end.|1
            <SearchPaths><IncludeFiles Value='inc;inc/$NameOnly($(ProjFile))/common'/></SearchPaths>|begin WriteLn({$I ../rate.inc}) end.|21
            """)
    void aProgramMeansWhatItDoesInLazarus(String options, String source, String expected) throws Exception {
        new TestModule(folder)
                .file("../extra.cfg", "#IFDEF FPC\n-dPAID\n#ENDIF")
                .file("../inc/app/rate.inc", "21")
                .file("../inc/app/common/other.inc", "");

        assertThat(Imports.output(Imports.run(app(options, source)).poms().get(0), "app"))
                .isEqualTo(expected);
    }

    @Test
    void aLevelBelowTheReleasesIsReallyLower() throws IOException {
        Path lpi = app(
                "<CodeGeneration><Optimizations><OptimizationLevel Value='1'/></Optimizations></CodeGeneration>",
                "begin end.");

        assertThat(Imports.run(lpi).poms().get(0))
                .content()
                .containsIgnoringWhitespaces("<arg>-O-</arg><arg>-O1</arg>");
    }

    @Test
    void additionsGoToTheirTargets() throws IOException {
        String matrix = """
                <BuildModes><Item Name="Default"/><SharedMatrixOptions><Item1 Modes="Default" Value="-dALL"/>
                <Item2 Modes="Default" Targets="*,-#project" Value="-dPACKAGES -Cr"/><Item3 Modes="Other" Value="-dNEVER"/></SharedMatrixOptions></BuildModes>""";
        new TestModule(folder)
                .file("../app.lpi", Imports.project("app.lpr", matrix + Imports.requiring("engine"), ""))
                .file("../app.lpr", "begin end.")
                .file("engine.lpk", Imports.pack("engine", "", "parts.pas"))
                .unit("parts", "", "''");

        Importer.Outcome outcome = Imports.run(folder);

        assertThat(folder.resolve("modules/app/pom.xml"))
                .content()
                .doesNotContain("NEVER")
                .containsIgnoringWhitespaces(
                        "<defines><define>ALL</define></defines>",
                        "<dependencyDefines><define>engine/ALL</define><define>engine/PACKAGES</define>");
        assertThat(outcome.notes()).singleElement().asString().contains("give the package engine -Cr");
    }

    @Test
    void aUnitUnderTheDefineOfARequiredPackageIsKept() throws Exception {
        new TestModule(folder)
                .file(
                        "../paint.lpk",
                        Imports.pack(
                                "paintpkg",
                                "<RequiredPkgs><Item><PackageName Value='LCL'/></Item></RequiredPkgs>",
                                "src/paint.pas"))
                .file("paint.pas", "unit paint; interface {$IFDEF LCLgtk2}uses paintgtk;{$ENDIF} implementation end.")
                .unit("paintgtk", "", "''");

        assertThat(Imports.build(Imports.module(Imports.run(folder).poms().get(0)))
                        .units()
                        .keySet())
                .contains(UnitName.of("paintgtk"));
    }

    private Path app(String options, String source) {
        return new TestModule(folder)
                .file("../app.lpr", source)
                .file("../app.lpi", Imports.project("app.lpr", "", options))
                .path("../app.lpi");
    }

    /** One option for each switch, without those that the build mode and the layout decide. */
    private static List<String> single(List<String> options) {
        return options.stream()
                .filter(option -> !option.matches("-(F[iuUE].*|o.*|v.*|l|g[lw]?\\d?|O2|Cg|B|i.*|[TP].*)"))
                .flatMap(option -> option.matches("-[SC][a-gi-oq-rtR][a-zR]*|-S[a-z]+")
                        ? option.substring(2).chars().mapToObj(letter -> option.substring(0, 2) + (char) letter)
                        : Stream.of(option))
                .map(option -> option.startsWith("-M") ? option.toLowerCase(Locale.ROOT) : option)
                .flatMap(option ->
                        option.startsWith("-k") ? Stream.of(option.substring(2).split(" ", -1)) : Stream.of(option))
                .toList();
    }
}

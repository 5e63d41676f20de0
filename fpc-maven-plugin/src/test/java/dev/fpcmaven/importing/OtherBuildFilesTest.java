package dev.fpcmaven.importing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of fpcmake, PMake and PasBuild, and the compiler's own. */
class OtherBuildFilesTest {
    private static final String RULER =
            "uses scale; begin WriteLn({$IFDEF METRIC}'metres'{$ELSE}'feet'{$ENDIF}, SizeOf(string), scaleValue) end.";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void aMakefileFpcHasItsVariablesForEachTarget(String encoding) throws Exception {
        String makefile = """
                # Règle
                [Package]
                name=ruler
                version=1.2
                [target]
                programs=ruler
                units=scale \\
                  gone
                units_win64=tray
                [compiler]
                sourcedir=src src/$(OS_TARGET)
                options_linux=-dMETRIC $(EXTRA)
                [install]
                files=README
                [rules]
                all: more
                """;
        new TestModule(folder)
                .file("../Makefile.fpc", makefile.replace("\n", "\r\n").getBytes(Charset.forName(encoding)))
                .file("ruler.pp", RULER)
                .file("linux/scale.pp", "unit scale; interface const scaleValue = '!'; implementation end.")
                .unit("tray", "Windows", "''");

        Importer.Outcome outcome = Imports.checked(folder);

        assertThat(Imports.output(outcome.poms().get(0), "ruler")).isEqualTo("metres256!");
        assertThat(outcome.poms().get(0)).content().contains("<version>1.2</version>");
        assertThat(String.join("\n", outcome.notes()))
                .contains("gone is listed", "$(EXTRA)", "[install] files is not", "[rules] is not");
    }

    @Test
    void aMakefileFpcMayListASharedLibraryAndRequireAPackageOfItsOwnName() throws IOException {
        new TestModule(folder)
                .file("../Makefile.fpc", "[target]\ndirs=src")
                .file("Makefile.fpc", "[package]\nname=hash\n[target]\nprograms=host plugin\n[require]\npackages=hash")
                .file("host.pp", "uses md5; begin end.")
                .file("plugin.pp", "library plugin; begin end.");

        assertThat(Imports.checked(folder).verdicts())
                .extracting(Importer.Verdict::artifactId)
                .containsExactly("hash", "hash-shared");
    }

    @Test
    void aLocalConfigurationCounts() throws Exception {
        new TestModule(folder)
                .file("ruler.pas", RULER)
                .unit("scale", "", "'!'")
                .file("fpc.cfg", "#INCLUDE /etc/fpc.cfg\n#IFDEF UNIX\n-dMETRIC\n#ENDIF\n-Fu/x/$fpcversion/*");

        assertThat(Imports.output(Imports.run(folder).poms().get(0), "ruler")).isEqualTo("metres8!");
    }

    @Test
    void aPMakeTreeBecomesAReactor() throws IOException {
        new TestModule(folder)
                .file("../PMake.txt", """
                        compiler_minimum_required(3, 0, 0);
                        project('Ruler', 1, 4, 0); // add_subdirectory('never');
                        add_subdirectory('src');
                        add_executable('ruler', 'ruler$(EXE)', 'ruler.pp', ['scales']);
                        if val_('X') = '' then begin execute_process('.', 'a', []); end;""")
                .file("../ruler.pp", RULER)
                .file(
                        "PMake.txt",
                        "add_library('scales', ['scale.pas']); include_directories('scales', ['inc']); add_subdirectory('..');")
                .file("scale.pas", "unit scale; interface const scaleValue = {$I v.inc}; implementation end.")
                .file("inc/v.inc", "1");

        Importer.Outcome outcome = Imports.checked(folder);

        assertThat(outcome.verdicts()).extracting(Importer.Verdict::artifactId).containsExactly("scales", "ruler");
        assertThat(outcome.poms().get(1)).content().contains("<version>1.4.0</version>");
        assertThat(outcome.notes()).singleElement().asString().contains("not carried over: if val_");
    }

    @Test
    void aPMakeCommentEndsWithItsLineAndAnAccentLeavesItsLetter() throws IOException {
        new TestModule(folder)
                .file("../PMake.txt", "// Old Mac line ends\radd_library('Règle', ['src/rule.pas']);\r")
                .file("rule.pas", "unit rule; interface implementation end.");

        assertThat(Imports.checked(folder).verdicts())
                .extracting(Importer.Verdict::artifactId)
                .containsExactly("regle");
    }

    @Test
    void pasBuildsModulesKeepTheirOptionsProfilesAndTests() throws IOException {
        new TestModule(folder)
                .file(
                        "../project.xml",
                        "<project><name>all</name><version>2.0.0</version><build><packaging>pom</packaging></build><modules><module>app</module><module>lib</module></modules></project>")
                .file(
                        "../lib/project.xml",
                        "<project><name>Scales</name><build><packaging>library</packaging><unitPaths><path condition='WINDOWS'>gdi</path></unitPaths><sourcePackage><include>docs</include></sourcePackage></build></project>")
                .unit("../lib/src/main/pascal/scale", "", "'!'")
                .unit("../lib/src/main/pascal/gdi/pen", "Windows", "''")
                .file(
                        "../lib/src/test/pascal/TestRunner.pas",
                        "uses fpcunit, testregistry, scale; type T = class(TTestCase) end; begin RegisterTest(T) end.")
                .file("../app/project.xml", """
                        <project><name>ruler</name><build><mainSource>ruler.pas</mainSource><defines><define>METRIC</define></defines></build>
                        <moduleDependencies><module>../lib</module></moduleDependencies>
                        <profiles><profile><id>checked</id><compilerOptions><option>-Cr</option></compilerOptions></profile></profiles></project>""")
                .file("../app/src/main/pascal/ruler.pas", RULER);

        Importer.Outcome outcome = Imports.checked(folder);

        assertThat(outcome.verdicts()).extracting(Importer.Verdict::artifactId).containsExactly("scales", "ruler");
        assertThat(folder.resolve("app/pom.xml"))
                .content()
                .contains("<version>2.0.0</version>", "<define>METRIC</define>", "<id>checked</id>", "<arg>-Cr</arg>");
        assertThat(folder.resolve("lib/pom.xml")).content().contains("<unit>TestRunner</unit>");
        assertThat(outcome.notes())
                .containsExactly("lib/project.xml: build/sourcePackage/include is not carried over.");
    }
}

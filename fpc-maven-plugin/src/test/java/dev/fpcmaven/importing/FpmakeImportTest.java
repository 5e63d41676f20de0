package dev.fpcmaven.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.UnitName;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FpmakeImportTest {
    private static final Path PACKAGES = Path.of("/usr/share/fpcsrc", TestModule.COMPILER.version(), "packages");

    @TempDir
    Path folder;

    /** The compiler's installation holds what fpmake made of the same package, so that says which units there must be. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "hash",
                "paszlib",
                "pasjpeg",
                "regexpr",
                "fcl-base",
                "fcl-json",
                "fcl-xml",
                "fcl-process",
                "fcl-net",
                "fcl-registry",
                "fcl-res",
                "fcl-sound",
                "fcl-stl",
                "fcl-async",
                "fcl-fpcunit",
                "fcl-js",
                "rtl-console",
                "rtl-extra",
                "symbolic",
                "unzip",
                "zlib",
                "bzip2",
                "syslog",
                "uuid"
            })
    void aPackageOfTheCompilerImportsAndBuilds(String name) throws Exception {
        for (Path file : FileTrees.files(PACKAGES.resolve(name))) {
            FileTrees.writeAtomically(folder.resolve(PACKAGES.relativize(file)), Files.readAllBytes(file));
        }
        Path installed = TestModule.INSTALLATIONS
                .installedUnit(TestModule.RELEASE, UnitName.of("system"))
                .orElseThrow()
                .folder()
                .resolveSibling(name);

        List<Path> poms = Imports.run(folder.resolve(name).resolve("fpmake.pp")).poms();
        BuildResult built = Imports.build(Imports.module(poms.get(poms.size() == 1 ? 0 : 1)));

        // A build unit only exists to get others compiled, and is not installed.
        assertThat(built.units().keySet())
                .filteredOn(unit -> !unit.lowerCase().startsWith("build"))
                .containsExactlyInAnyOrderElementsOf(FileTrees.names(installed).stream()
                        .filter(file -> file.endsWith(".ppu") && !file.startsWith("BuildUnit"))
                        .map(UnitName::ofFileName)
                        .toList());
    }

    @Test
    void whatTheProgramComputesIsWhatCounts() throws Exception {
        TestModule sources = new TestModule(folder)
                .file("../fpmake.pp", """
                        uses SysUtils, fpmkunit;
                        var P: TPackage; I: Integer;
                        begin
                          P := Installer.AddPackage('core');
                          P.Version := '2.1.0'; P.Author := 'A & B <c>'; P.Description := 'uses ${project.name}';
                          P.SourcePath.Add('src'); P.IncludePath.Add('src/first'); P.IncludePath.Add('src/second');
                          P.Options.Add('-dFROM_OPTIONS'); P.Options.Add('-O3'); P.Options.Add('-Mobjfpc');
                          for I := 1 to 2 do P.Targets.AddUnit('part' + IntToStr(I) + '.pas');
                          P.Targets.AddUnit('registry_only.pas', AllWindowsOSes);
                          P.Targets.AddExampleProgram('example.pas');
                          P := Installer.AddPackage('tool');
                          P.Dependencies.Add('core'); P.Dependencies.Add('fcl-base'); P.Dependencies.Add('elsewhere');
                          P.Targets.AddProgram('src/app.pas');
                          Installer.Run
                        end.""")
                .unit("part1", "", "{$I x.inc}")
                .unit("part2", "", "{$IFDEF FROM_OPTIONS}'2'{$ENDIF}")
                .unit("registry_only", "Windows", "''")
                .unit("unlisted", "missing", "''")
                .file("first/x.inc", "'first'")
                .file("second/x.inc", "'second'")
                .app("part1, part2", "part1Value, part2Value");

        Importer.Outcome outcome = Imports.run(folder);

        BuildResult core = Imports.build(Imports.module(outcome.poms().get(1)));
        TestModule tool = Imports.module(outcome.poms().get(2));
        Imports.build(tool, core);
        assertThat(tool.run("app")).isEqualTo("first2");
        assertThat(outcome.poms().get(1))
                .content()
                .contains("<version>2.1.0</version>", "A &amp; B &lt;c&gt;", "<target>windows</target>")
                .contains("<arg>-O3</arg>")
                .doesNotContain("${");
        assertThat(outcome.poms().get(2))
                .content()
                .containsIgnoringWhitespaces("<artifactId>core</artifactId><version>2.1.0</version>")
                .doesNotContain("fcl-base");
        assertThat(outcome.notes())
                .hasSize(2)
                .anyMatch(note -> note.contains("examples"))
                .anyMatch(note -> note.contains("elsewhere"));
        assertThat(sources.path("../units")).doesNotExist();
    }

    @Test
    void aProgramThatFailsIsQuoted() {
        new TestModule(folder).file("../fpmake.pp", "begin WriteLn('set SDK first'); Halt(3) end.");

        assertThatThrownBy(() -> Imports.run(folder)).hasMessageContainingAll("exit code 3", "set SDK first");
        assertThat(folder.resolve("pom.xml")).doesNotExist();
    }
}

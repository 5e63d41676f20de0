package dev.fpcmaven.importing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LazarusImportTest {
    private static final String PACKAGE = """
            <?xml version="1.0" encoding="UTF-8"?>
            <CONFIG><Package Version="4">
              <PathDelim Value="\\"/><Name Value="Shop"/><Author Value="Le café"/><License Value="MIT"/><Version Major="1" Minor="4"/>
              <CompilerOptions><Version Value="11"/>
                <SearchPaths>
                  <IncludeFiles Value="$(PkgDir)\\src\\inc;src\\inc\\$(TargetOS);gone"/>
                  <OtherUnitFiles Value="src;src\\more;$(Env(SDK))\\units;$(Unknown)"/>
                </SearchPaths>
                <Conditionals Value="// for Unix&#xA;if SrcOS = 'unix' then begin CustomOptions += ' -dPOSIX'; UnitPath := 'src/posix' end else CustomOptions := '-dOTHER'"/>
                <Parsing><SyntaxOptions><SyntaxMode Value="Delphi"/></SyntaxOptions></Parsing>
                <Other><CustomOptions Value="-dSHOP -O3 @extra.cfg $(IDEBuildOptions)"/></Other>
              </CompilerOptions>
              <Files Count="4">
                <Item1><Filename Value="src\\cart.pas"/><UnitName Value="Cart"/></Item1>
                <Item2><Filename Value="src\\optional.pas"/><AddToUsesPkgSection Value="False"/></Item2>
                <Item3><Filename Value="src\\removed.pas"/></Item3>
                <Item4><Filename Value="src\\inc\\a.inc"/><Type Value="Include"/></Item4>
              </Files>
              <RequiredPkgs Count="1"><Item1><PackageName Value="FCL"/></Item1></RequiredPkgs>
            </Package></CONFIG>""";

    private static final String PROJECT = """
            <CONFIG><ProjectOptions><Version Value="12"/>
              <BuildModes><Item Name="Default" Default="True"/>%s</BuildModes>
              <RequiredPackages>%s</RequiredPackages>
              <Units><Unit><Filename Value="%s"/><IsPartOfProject Value="True"/></Unit><Unit><Filename Value="once-opened.pas"/></Unit></Units>
            </ProjectOptions>
            <CompilerOptions><Version Value="11"/>%s</CompilerOptions></CONFIG>""";

    @TempDir
    Path folder;

    @Test
    void aPackageBuildsAsInLazarusAndItsFaultsAreReported() throws Exception {
        Path lpk = shop(folder, PACKAGE.getBytes(UTF_8));
        List<Path> before = FileTrees.files(folder);

        Importer.Outcome outcome = Imports.run(lpk);

        assertThat(FileTrees.files(folder)).containsAll(before).hasSize(before.size() + 1);
        BuildResult built = Imports.build(Imports.module(outcome.poms().get(0)));
        assertThat(built.units().keySet()).extracting(UnitName::toString).containsExactly("Cart", "helper", "os");
        TestModule user = new TestModule(folder.resolve("target/user")).app("Cart", "CartValue");
        user.upstream = TestModule.upstreamOf(built);
        assertThat(user.output()).isEqualTo("delphi shop cfg posix a linux helper os");
        assertThat(outcome.poms().get(0))
                .content()
                .contains(
                        "<artifactId>shop</artifactId>",
                        "<version>1.4.0</version>",
                        "<name>Le café</name>",
                        "<name>MIT</name>",
                        "<define>OTHER</define>")
                .contains("<arg>-O3</arg>")
                .doesNotContain("lazarusPackages", folder.toString());
        assertThat(String.join("\n", outcome.notes())).contains("removed.pas is listed", "$(Unknown)");
    }

    @Test
    void aListedUnitIsTakenFromTheUnitPathAsTheCompilerWould() throws Exception {
        TestModule files = new TestModule(folder)
                .unit("theirs/backend", "", "'theirs'")
                .unit("ours/backend", "", "'ours'")
                .file(
                        "kit.lpk",
                        Imports.pack(
                                "kit",
                                "<CompilerOptions><SearchPaths><OtherUnitFiles Value='ours'/></SearchPaths></CompilerOptions>",
                                "theirs/backend.pas"));

        BuildResult built = Imports.build(
                Imports.module(Imports.run(files.path("kit.lpk")).poms().get(0)));

        assertThat(built.sources().values()).containsExactly(files.path("ours/backend.pas"));
    }

    @Test
    void howeverItIsSavedAPackageGivesTheSamePom() throws IOException {
        String newLayout = PACKAGE.replaceAll("(</?Item)\\d", "$1");
        String otherCase = PACKAGE.replace("src\\cart.pas", "SRC/CART.PAS").replace("src;src\\more", "Src;SRC\\More");
        List<byte[]> forms = List.of(
                PACKAGE.getBytes(UTF_8),
                ("\uFEFF" + PACKAGE).getBytes(UTF_8),
                ("\uFEFF" + PACKAGE).getBytes(UTF_16LE),
                ("\uFEFF" + PACKAGE).getBytes(UTF_16BE),
                PACKAGE.getBytes(ISO_8859_1),
                PACKAGE.replace("\n", "\r\n").getBytes(UTF_8),
                newLayout.getBytes(UTF_8),
                otherCase.getBytes(UTF_8));
        Set<String> poms = new HashSet<>();

        for (int i = 0; i < forms.size(); i++) {
            poms.add(Files.readString(Imports.run(shop(folder.resolve("form" + i), forms.get(i)))
                    .poms()
                    .get(0)));
        }

        assertThat(poms).hasSize(1);
    }

    @Test
    void aScriptThatCannotBeTranslatedIsReported() throws IOException {
        Path lpk = shop(
                folder, PACKAGE.replace("SrcOS = 'unix'", "GetEnv('X') = 'y'").getBytes(UTF_8));

        assertThat(Imports.run(lpk).notes())
                .anyMatch(note -> note.contains("Conditionals script was not translated: it calls 'getenv'"));
    }

    @Test
    void aPomIsNeverReplacedUnlessAsked() throws IOException {
        Path lpk = shop(folder, PACKAGE.getBytes(UTF_8));
        Path pom = Files.writeString(folder.resolve("pom.xml"), "mine");

        assertThatThrownBy(() -> Imports.run(lpk)).hasMessageContainingAll("already exists", "-Dfpc.overwrite");
        assertThat(pom).hasContent("mine");

        Importer.run(new ImportRequest(lpk, true, List.of(), false), Imports.context());
        assertThat(pom).content().contains("fpc-library");
    }

    @Test
    void badXmlIsRefused() throws IOException {
        Map<String, String> refusals = Map.of(
                "<CONFIG>\n<Package>",
                "is not well-formed XML (line 2)",
                "<!DOCTYPE c [<!ENTITY x SYSTEM '" + folder.resolve("x.lpk").toUri() + "'>]><CONFIG>&x;</CONFIG>",
                "has a DOCTYPE",
                "<CONFIG>" + " ".repeat(Xml.SIZE_LIMIT) + "</CONFIG>",
                "larger than the limit of 8 MB",
                "<a>".repeat(1000),
                "exceeds the limit",
                "<CONFIG/>",
                "is not a Lazarus package or project");
        for (Map.Entry<String, String> refusal : refusals.entrySet()) {
            Path lpk = Files.writeString(folder.resolve("x.lpk"), refusal.getKey());

            assertThatThrownBy(() -> Imports.run(lpk))
                    .isInstanceOf(BuildException.class)
                    .hasMessageContainingAll("x.lpk", refusal.getValue());
        }
        assertThat(folder.resolve("pom.xml")).doesNotExist();
    }

    @Test
    void aProjectBuildsWithoutItsGeneratedResourceAndItsModesBecomeProfiles() throws Exception {
        String modes = """
                <Item Name="Debug"><CompilerOptions><Version Value="11"/><CodeGeneration><Checks><RangeChecks Value="True"/></Checks></CodeGeneration></CompilerOptions></Item>
                <Item Name="Release Win64"><CompilerOptions><Version Value="11"/><CodeGeneration><TargetOS Value="win64"/>
                <Optimizations><OptimizationLevel Value="3"/></Optimizations></CodeGeneration><Other><CustomOptions Value="-dFAST"/></Other></CompilerOptions></Item>""";
        new TestModule(folder)
                .file(
                        "../app.lpi",
                        PROJECT.formatted(
                                modes,
                                required("LazUtils") + required("Zeos"),
                                "app.lpr",
                                "<SearchPaths><OtherUnitFiles Value=\"$(ProjPath)/src\"/></SearchPaths>"))
                .file("../app.lpr", "uses LazUTF8, words; {$R *.res} begin WriteLn(UTF8Length(wordsValue)) end.")
                .unit("words", "", "'café'");

        Importer.Outcome outcome = Imports.run(folder);

        TestModule app = Imports.module(outcome.poms().get(0));
        Imports.build(app);
        assertThat(app.run("app")).isEqualTo("4");
        assertThat(app.log.text()).contains("[WARNING]", "app.res");
        assertThat(outcome.poms().get(0))
                .content()
                .containsIgnoringWhitespaces(
                        "<package>LazUtils</package>",
                        "<artifactId>zeos</artifactId>",
                        "<id>debug</id><properties><fpc.buildMode>debug</fpc.buildMode></properties>",
                        "<compilerArgs combine.children=\"append\"><arg>-Cr</arg>",
                        "<id>release-win64</id><properties><fpc.buildMode>release</fpc.buildMode><fpc.target>x86_64-win64</fpc.target>",
                        "<define>FAST</define>");
        assertThat(String.join("\n", outcome.notes())).contains("Zeos does not ship with Lazarus");
    }

    @Test
    void aFolderOfPackagesBecomesAReactor() throws Exception {
        shop(
                folder.resolve("shop"),
                PACKAGE.replace(
                                "<RequiredPkgs",
                                "<UsageOptions><CustomOptions Value=\"-dHAS_SHOP\"/></UsageOptions><RequiredPkgs")
                        .getBytes(UTF_8));
        new TestModule(folder.resolve("shop"))
                .file(
                        "../till.lpk",
                        "<CONFIG><Package><Name Value=\"Till\"/><Files><Item><Filename Value=\"src/drawer.pas\"/></Item></Files><RequiredPkgs>"
                                + required("shop") + "</RequiredPkgs></Package></CONFIG>")
                .unit("drawer", "Cart", "{$IFDEF HAS_SHOP}CartValue{$ENDIF}")
                .file("../../examples/demo.lpi", "not even XML");

        List<Path> poms = Imports.run(folder).poms();

        assertThat(poms)
                .containsExactly(
                        folder.resolve("pom.xml"),
                        folder.resolve("shop/pom.xml"),
                        folder.resolve("modules/till/pom.xml"));
        assertThat(poms.get(2))
                .content()
                .containsIgnoringWhitespaces(
                        "<dependency><groupId>org.example</groupId><artifactId>shop</artifactId><version>1.4.0</version>");
        assertThat(poms.get(1)).content().containsIgnoringWhitespaces("<exportedDefines><define>HAS_SHOP</define>");
        TestModule tills = Imports.module(poms.get(2));
        tills.fixedSpec = Optional.of(tills.spec()
                .plus(Imports.module(poms.get(1)).spec().common().exports().asSettings()));
        BuildResult till = Imports.build(tills, Imports.build(Imports.module(poms.get(1))));
        assertThat(till.units().keySet()).containsExactly(UnitName.of("drawer"));
    }

    @Test
    void bareSourcesLoseOnlyWhatCannotBuildHere() throws Exception {
        new TestModule(folder)
                .unit("core", "", "'core'")
                .unit("old/core", "", "'old'")
                .unit("tray", "Windows", "''")
                .unit("trayuser", "tray", "''")
                .unit("gui", "Forms", "''")
                .unit("win/native", "Windows", "''")
                .app("core", "coreValue")
                .file("viewer.pas", "uses gui; begin end.")
                .file("../examples/app.pas", "broken")
                .unit("../tests/coretests", "fpcunit, testregistry", "''");

        Path pom = Imports.run(folder).poms().get(0);

        TestModule module = Imports.module(pom);
        assertThat(Imports.build(module).units().keySet()).containsExactly(UnitName.of("core"));
        assertThat(module.run("app")).isEqualTo("core");
        assertThat(pom)
                .content()
                .containsIgnoringWhitespaces(
                        "<!-- needs Forms, which is not there for " + module.toolset.target()
                                + " --><exclude>./src/gui.pas</exclude><exclude>./src/viewer.pas</exclude>",
                        "<target>!windows</target><excludes><!-- needs Windows",
                        "<testSourceDirectories><directory>tests</directory>");
    }

    private static String required(String name) {
        return "<Item><PackageName Value=\"" + name + "\"/></Item>";
    }

    private static Path shop(Path root, byte[] lpk) {
        return new TestModule(root)
                .file("../shop.lpk", lpk)
                .file("../extra.cfg", "-dCFG")
                .file(
                        "../shop.pas",
                        "{ This file was automatically created by Lazarus. } unit Shop; interface uses LazarusPackageIntf; implementation end.")
                .unit("Cart", "helper, os", """
                        {$IFDEF FPC_DELPHI}'delphi '{$ENDIF} {$IFDEF SHOP}+ 'shop '{$ENDIF} {$IFDEF CFG}+ 'cfg '{$ENDIF} {$IFDEF POSIX}+ 'posix '{$ENDIF}
                        + {$I a.inc} + {$I b.inc} + helperValue + osValue""")
                .unit("more/helper", "", "'helper '")
                .unit("posix/os", "", "'os'")
                .unit("optional", "Absent", "''")
                .unit("attic/helper", "", "'attic'")
                .file("inc/a.inc", "'a '")
                .file("inc/linux/b.inc", "'linux '")
                .file("inc/win64/b.inc", "'windows '")
                .path("../shop.lpk");
    }

    @ParameterizedTest
    @CsvSource({
        "False,{$APPTYPE GUI},<bundle>false</bundle>",
        "True,'',<bundle>true</bundle>",
        "False,'',''",
        "True,{$APPTYPE GUI},''"
    })
    void whetherThereIsAnAppBundleIsCarriedOverWhereTheBuildWouldDecideOtherwise(
            String wanted, String directive, String element) throws IOException {
        Files.writeString(folder.resolve("app.lpr"), "program app; " + directive + " begin end.");
        Files.writeString(
                folder.resolve("app.lpi"),
                Imports.project("app.lpr", "<General><UseAppBundle Value='" + wanted + "'/></General>", ""));

        assertThat(Imports.checked(folder).notes()).isEmpty();

        assertThat(Files.readString(folder.resolve("pom.xml")).replaceAll("(?s).*?(<bundle>.*</bundle>|\\z).*", "$1"))
                .isEqualTo(element);
    }
}

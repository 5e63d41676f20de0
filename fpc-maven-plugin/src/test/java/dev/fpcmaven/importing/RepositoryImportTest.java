package dev.fpcmaven.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.importing.read.ImportRequest;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What comes of a repository's top folder: which projects are taken, and where their tests go. */
class RepositoryImportTest {
    private static final String CASE =
            "unit %1$s; interface uses %2$s, testregistry; type T%1$s = class(%3$s) published procedure It; end;"
                    + " implementation procedure T%1$s.It; begin end; initialization RegisterTest(T%1$s) end.";

    @TempDir
    Path folder;

    private TestModule files;

    @BeforeEach
    void aPackage() {
        files = new TestModule(folder)
                .file("shop.lpk", Imports.pack("shop", "", "prices.pas"))
                .unit("prices", "", "'7'");
    }

    @Test
    void demosAndToolsAreListedAndTakenOnRequest() throws IOException {
        program("../demos/one", "", "begin end.");
        program("../tools/convert", "", "begin end.");
        files.file("../scratch/old.lpi", Imports.project("old.lpr", "", ""))
                .file("../broken.lpi", "<CONFIG>")
                .file("../Makefile", "all:");

        Importer.Outcome outcome = Imports.checked(folder);

        assertThat(outcome.poms()).hasSize(1);
        assertThat(String.join("\n", outcome.notes()))
                .contains(
                        "demos/one.lpi",
                        "-Dfpc.also=tools",
                        "old.lpi is left out",
                        "broken.lpi is left out",
                        "cannot be read: Makefile");
        assertThat(Imports.checked(folder, "tools").verdicts())
                .extracting(Importer.Verdict::artifactId)
                .containsExactlyInAnyOrder("shop", "convert");
        assertThatThrownBy(() -> Imports.checked(folder, "demo")).hasMessageContaining("-Dfpc.also names 'demo'");
    }

    @Test
    void anExcludedFolderDoesNotHideAUnitOfItsName() throws Exception {
        files.file("shop.lpk", Imports.pack("shop", "", "prices.pas", "Reports.pas"))
                .unit("Reports", "", "''")
                .unit("reports/draft", "absent", "''");

        assertThat(Imports.build(Imports.module(Imports.run(folder).poms().get(0)))
                        .units()
                        .keySet())
                .extracting(UnitName::toString)
                .containsExactly("prices", "Reports");
    }

    @Test
    void aProgramWithManyStrayUnitsNamesOneRoot() throws IOException {
        IntStream.range(0, 20).forEach(i -> files.unit("../app/stray" + i, "absent", "''"));
        files.unit("../app/main", "", "''");
        files.file("../app/app.lpr", "uses main; begin end.")
                .file(
                        "../app/app.lpi",
                        Imports.project("app.lpr", "", "")
                                .replace(
                                        "</Units>",
                                        "<Unit><Filename Value='stray1.pas'/><IsPartOfProject Value='True'/></Unit></Units>"));

        Imports.checked(folder);

        assertThat(folder.resolve("app/pom.xml"))
                .content()
                .containsIgnoringWhitespaces("<units><unit>main</unit></units>")
                .doesNotContain("stray");
    }

    @Test
    void testsBehindABaseUnitAndTwoRunnersJoinThePackageOnceWithTheirOptions() throws IOException {
        files.file(
                        "../tests/base/basecase.pas",
                        "unit basecase; interface uses fpcunit; type TBase = class(TTestCase) end; implementation end.")
                .file("../tests/pricetests.pas", CASE.formatted("pricetests", "basecase, prices", "TBase"));
        String options =
                "<SearchPaths><OtherUnitFiles Value='base'/></SearchPaths><CodeGeneration><Checks><RangeChecks Value='True'/></Checks></CodeGeneration>";
        for (String runner : List.of("first", "second")) {
            files.file(
                            "../tests/" + runner + ".lpi",
                            Imports.project(runner + ".lpr", Imports.requiring("shop"), options))
                    .file("../tests/" + runner + ".lpr", "uses consoletestrunner, pricetests; begin end.");
        }

        Importer.Outcome outcome = Imports.checked(folder);

        assertThat(outcome.notes()).isEmpty();
        assertThat(outcome.poms())
                .singleElement(InstanceOfAssertFactories.PATH)
                .content()
                .containsIgnoringWhitespaces(
                        "<testSourceDirectories><directory>tests</directory></testSourceDirectories>",
                        "<testCompilerArgs><arg>-Cr</arg>",
                        "<workingDirectory>tests</workingDirectory><runUnregistered>false</runUnregistered>");
    }

    @Test
    void testsWithoutAProjectFileComeAlongAndThoseThatStayBehindAreNamed() throws IOException {
        files.file("../tests/pricetests.pas", CASE.formatted("pricetests", "fpcunit, prices", "TTestCase"))
                .file("../tests/forgotten.pas", CASE.formatted("forgotten", "fpcunit", "TTestCase"))
                .file("../tests/all.lpr", "uses consoletestrunner, pricetests; begin Prepare end.");

        Importer.Outcome outcome = Imports.checked(folder);

        assertThat(outcome.poms())
                .singleElement(InstanceOfAssertFactories.PATH)
                .content()
                .contains("<directory>tests</directory>");
        assertThat(String.join("\n", outcome.notes()))
                .contains("no imported runner uses them: tests/forgotten.pas.", "all.lpr does more than");
    }

    @Test
    void aModuleThatDoesNotBuildIsToldWithTheLikelyEdit() throws IOException {
        files.unit("prices", "absent", "''");
        program("../app/app", Imports.requiring("shop"), "begin end.");

        List<Importer.Verdict> verdicts = Importer.run(
                        new ImportRequest(folder, false, List.of(), true), Imports.context())
                .verdicts();

        assertThat(verdicts.get(0).problem().orElseThrow()).contains("does not build", "absent", "<lazarusPackages>");
        assertThat(verdicts.get(1).problem().orElseThrow()).contains("it needs org.example:shop");
        assertThat(folder.resolve("src/target")).doesNotExist();
    }

    @Test
    void anArtifactIsNamedAfterTheProject() throws IOException {
        Path sources = new TestModule(folder.resolve("Ledger-2.1"))
                .unit("books", "", "''")
                .path(".");

        assertThat(Imports.run(sources.normalize()).poms().get(0))
                .content()
                .contains("<artifactId>ledger</artifactId>");
    }

    @Test
    void aProgramMayUseTheUnitThatLazarusWritesForAPackage() throws IOException {
        files.file(
                "shop.pas",
                "{ This file was automatically created by Lazarus. } unit shop; interface uses LazarusPackageIntf; implementation end.");
        program("../app/app", Imports.requiring("shop"), "uses shop; begin end.");

        Imports.checked(folder);

        assertThat(folder.resolve("src/pom.xml"))
                .content()
                .contains("<packageUnit>shop</packageUnit>", "<unit>prices</unit>");
    }

    @Test
    void aPackageWithAMainUnitOfItsOwnGetsNoneGenerated() throws IOException {
        files.unit("shop", "", "''")
                .unit("shoppkg", "shop", "''")
                .file(
                        "shop.lpk",
                        Imports.pack("shop", "<AddToProjectUsesSection Value='True'/>", "shoppkg.pas", "shop.pas")
                                .replace("shoppkg.pas'/>", "shoppkg.pas'/><Type Value='Main Unit'/>"));

        assertThat(Imports.checked(folder).poms().get(0)).content().doesNotContain("packageUnit");
    }

    @Test
    void bareSourcesGetTheDialectThatTheyCompileIn() throws IOException {
        TestModule bare = new TestModule(folder.resolve("bare"))
                .file("game.pas", "var as: Byte; begin as := 1 end.")
                .file("game.dpr", "begin end.");

        assertThat(String.join(
                        "\n", Imports.checked(bare.path("..").normalize()).notes()))
                .contains("The mode is set to fpc", "game.dpr is left out");
    }

    @Test
    void bareProgramsAreBuiltWithoutTheBrokenUnitsThatNoneUses() throws Exception {
        TestModule bare = new TestModule(folder.resolve("bare"))
                .unit("rules", "", "'fair'")
                .unit("draft", "rules", "unfinished")
                .app("rules", "rulesValue");

        Importer.Outcome outcome = Imports.checked(bare.root);

        assertThat(outcome.notes()).anyMatch(note -> note.endsWith("That leaves out draft."));
        assertThat(Imports.output(outcome.poms().get(0), "app")).isEqualTo("fair");
    }

    @Test
    void bareSourcesThatOnlyLackALibraryAreSaidToLackThat() throws IOException {
        TestModule bare = new TestModule(folder.resolve("bare"))
                .file("game.pas", "{$linklib absent} var as: Byte; begin as := 1 end.");

        Importer.Outcome outcome =
                Importer.run(new ImportRequest(bare.root, false, List.of(), true), Imports.context());

        assertThat(outcome.poms().get(0)).content().contains("<mode>fpc</mode>");
        assertThat(outcome.verdicts().get(0).problem().orElseThrow())
                .contains("-labsent", "Install the development package");
    }

    private void program(String path, String options, String source) {
        files.file(path + ".lpi", Imports.project(path.replaceAll(".*/", "") + ".lpr", options, ""))
                .file(path + ".lpr", source);
    }
}

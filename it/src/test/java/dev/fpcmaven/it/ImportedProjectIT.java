package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only Maven shows of an import: that it reads the written POMs as they are meant. */
class ImportedProjectIT {
    @TempDir
    Path temporary;

    @Test
    void anApplicationItsPackageAndItsTestsBehaveAsInLazarus() {
        String requires = "<RequiredPackages><Item><PackageName Value='shop'/></Item></RequiredPackages>";
        Project all = Project.in(temporary)
                .file("shop/shop.lpk", """
                        <CONFIG><Package><Name Value="shop"/><CompilerOptions><SearchPaths><IncludeFiles Value="inc"/></SearchPaths></CompilerOptions>
                        <Files><Item><Filename Value="prices.pas"/></Item></Files>
                        <UsageOptions><IncludePath Value="$(PkgIncPath)"/><CustomOptions Value="-dHAS_SHOP"/></UsageOptions></Package></CONFIG>""")
                .file(
                        "shop/prices.pas",
                        "unit prices; interface const Paid = {$IFDEF PAID}True{$ELSE}False{$ENDIF}; implementation end.")
                .file("shop/inc/rate.inc", "21")
                .file("app/app.lpi", "<CONFIG><ProjectOptions>" + requires + """
                        <General><UseXPManifest Value="True"/><Resources><Resource_0 FileName="note.txt" Type="RCDATA" ResourceName="NOTE"/></Resources></General>
                        <i18n><EnableI18N Value="True"/><OutDir Value="languages"/></i18n>
                        <VersionInfo><UseVersionInfo Value="True"/><MajorVersionNr Value="2"/><MinorVersionNr Value="6"/><StringTable CompanyName="Acme"/></VersionInfo>
                        <BuildModes><Item Name="Default"/><SharedMatrixOptions><Item1 Modes="Default" Value="-dPAID"/></SharedMatrixOptions></BuildModes>
                        </ProjectOptions></CONFIG>""")
                .file("app/note.txt", "four")
                .file("app/languages/app.de.po", "")
                .file("app/app.lpr", """
                        uses fileinfo, elfreader, prices; {$R *.res} var V: TProgramVersion;
                        begin GetProgramVersion(V); WriteLn(ProgramVersionToStr(V), Paid, {$IFDEF HAS_SHOP}{$I rate.inc}{$ENDIF},
                          SizeofResource(HInstance, FindResource(HInstance, 'NOTE', RT_RCDATA))) end.""")
                .file("tests/data.txt", "")
                .file(
                        "tests/all.lpi",
                        "<CONFIG><ProjectOptions>" + requires
                                + "</ProjectOptions><CompilerOptions><Other><CustomOptions Value='-Cr'/></Other></CompilerOptions></CONFIG>")
                .file("tests/all.lpr", """
                        program all; {$mode objfpc}{$H+}
                        uses SysUtils, consoletestrunner, fpcunit, testregistry;
                        type TOn = class(TTestCase) published procedure It; end; TOff = class(TTestCase) published procedure It; end;
                        procedure TOn.It; begin AssertTrue({$IFOPT R+}FileExists('data.txt'){$ELSE}False{$ENDIF}) end;
                        procedure TOff.It; begin Fail('switched off') end;
                        begin
                          RegisterTest(TOn); {$IFDEF SLOW}RegisterTest(TOff);{$ENDIF}
                          with TTestRunner.Create(nil) do begin Initialize; Run; Free end
                        end.""");

        assertThat(all.mvn("fpc:import", "-DgroupId=" + all.groupId()))
                .contains("Everything was carried over", "shop builds", "app builds");

        assertThat(all.mvn("verify")).contains("Tests run: 1, Failures: 0, Errors: 0");
        assertThat(all.module("app").run("app")).isEqualTo("2.6.0.0TRUE214");
        assertThat(all.path("app/target/bin/x86_64-linux/languages/app.de.po")).exists();
    }

    @Test
    void testsGetWhatTheirRunnerAndTheirScriptGaveThem() {
        Project all = Project.in(temporary)
                .file(
                        "pkg/shop.lpk",
                        "<CONFIG><Package><Name Value='shop'/><Files><Item><Filename Value='formats.pas'/></Item><Item><Filename Value='csv.pas'/></Item></Files></Package></CONFIG>")
                .file(
                        "pkg/formats.pas",
                        "unit formats; interface var Known: string; {$IFDEF HOOKS}const Hook = 1;{$ENDIF} implementation end.")
                .file(
                        "pkg/csv.pas",
                        "unit csv; interface uses formats; implementation initialization Known := 'csv' end.")
                .file("test/samples/one.csv", "")
                .file("test/console/run_tests.sh", "fpc -dHOOKS -Fu../../pkg all.lpr")
                .file("test/console/all.lpi", """
                        <CONFIG><ProjectOptions><RequiredPackages><Item><PackageName Value="shop"/></Item><Item><PackageName Value="LazUtils"/></Item></RequiredPackages>
                        </ProjectOptions><CompilerOptions><Target><Filename Value="bin/all"/></Target></CompilerOptions></CONFIG>""")
                .file("test/console/all.lpr", "program all; uses consoletestrunner, LazUTF8, csv, checks; begin end.")
                .file("test/console/checks.pas", """
                        unit checks; {$mode objfpc}{$H+} interface uses SysUtils, fpcunit, testregistry, formats;
                        type T = class(TTestCase) published procedure It; end;
                        implementation
                        procedure T.It; begin AssertEquals(1, Hook); AssertTrue(FileExists(ExtractFilePath(ParamStr(0)) + '../../samples/one.' + Known)) end;
                        initialization RegisterTest(T) end.""");

        assertThat(all.mvn("fpc:import", "-DgroupId=" + all.groupId())).contains("all.lpr uses LazUTF8");

        assertThat(all.mvn("clean", "test")).contains("Tests run: 1, Failures: 0, Errors: 0");
        all.mvn("clean");
        assertThat(all.path("test/samples/one.csv")).exists();
        assertThat(all.path("test/console/bin")).doesNotExist();
    }

    @Test
    void aPasBuildProjectsProfilesAddUpAndItsInactiveModuleWaits() {
        Project all = Project.in(temporary)
                .file("project.xml", """
                        <project><name>kit</name><version>1.4.2</version><build><packaging>pom</packaging></build>
                        <modules><module>viewer</module><module activeByDefault="false">extra</module></modules></project>""")
                .file(
                        "extra/project.xml",
                        "<project><name>extra</name><build><packaging>library</packaging></build></project>")
                .file("viewer/project.xml", """
                        <project><name>viewer</name><version>1.4.2</version><build><mainSource>main.pas</mainSource><executableName>view</executableName>
                        <resources><directory>src/main/resources</directory><filtering>true</filtering></resources></build>
                        <profiles><profile><id>a</id><defines><define>A</define></defines></profile>
                        <profile><id>b</id><defines><define>B</define></defines></profile></profiles></project>""")
                .file("viewer/src/main/resources/version.inc", "'${project.version}'");
        all.module("extra").unit("extra", "", "''");
        all.module("viewer").program("main", "", "{$I version.inc}{$IFDEF A}, 'a'{$ENDIF}{$IFDEF B}, 'b'{$ENDIF}");
        all.mvn("fpc:import", "-DgroupId=" + all.groupId());

        all.mvn("compile", "-Pa,b");

        assertThat(all.module("viewer").run("view")).isEqualTo("1.4.2ab");
        assertThat(all.path("extra/target")).doesNotExist();
    }
}

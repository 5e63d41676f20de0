package dev.fpcmaven.shipping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.model.Coordinates;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagerFilesTest {
    @Test
    void fppkgReadsTheManifest(@TempDir Path root) {
        FppkgManifest manifest = new FppkgManifest(
                new Coordinates("g", "shapes", "1.20.3-SNAPSHOT"),
                "shapes.zip",
                "<Squares> & \"more\"",
                "Größe team",
                "a@example.com",
                "MIT",
                "https://example.com/?a&b",
                List.of(new Coordinates("g", "base", "[2.1,3)"), new Coordinates("g", "any", "(,3)")));
        TestModule reader =
                new TestModule(root).file("../manifest.xml", manifest.toXml()).file("app.pas", """
                program app; uses CThreads, FpRepos, FpXmlRep; var All: TFPPackages; I: Integer;
                begin
                  All := TFPPackages.Create(TFPPackage);
                  TFPXMLRepositoryHandler.Create.LoadFromXml(All, 'manifest.xml');
                  with All[0] do begin
                    WriteLn(Name, '|', Version.AsString, '|', FileName, '|', Description, '|', Author, '|', Email, '|', License, '|', HomepageURL);
                    for I := 0 to Dependencies.Count - 1 do WriteLn(Dependencies[I].PackageName, ' ', Dependencies[I].MinVersion.AsString)
                  end
                end.""");

        assertThat(reader.output().lines())
                .containsExactly(
                        "shapes|1.20.3|shapes.zip|<Squares> & \"more\"|Größe team|a@example.com|MIT|https://example.com/?a&b",
                        "base 2.1",
                        "any <none>");
    }

    @Test
    void aVersionWithoutNumbersIsRefused() {
        FppkgManifest manifest =
                new FppkgManifest(new Coordinates("g", "a", "trunk"), "", "", "", "", "", "", List.of());
        assertThatThrownBy(manifest::toXml).hasMessageContaining("<version> is trunk");
    }

    @Test
    void namesStayNamesInAnInnoSetupScript() {
        assertThat(new String(InnoSetup.filesSection(List.of("a; Flags.txt")), UTF_8))
                .endsWith("Source: \"a; Flags.txt\"; DestDir: \"{app}\"; Flags: ignoreversion\r\n");
        for (String name : List.of("a\"b", "{#Exec}", "a\n[Run]", "*.dll")) {
            assertThatThrownBy(() -> InnoSetup.filesSection(List.of(name))).hasMessageContaining("cannot install");
        }
        assertThatThrownBy(() -> InnoSetup.filesSection(List.of("README", "Readme")))
                .hasMessageContaining("one file on Windows");
    }
}

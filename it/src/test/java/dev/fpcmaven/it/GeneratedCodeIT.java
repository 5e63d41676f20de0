package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedCodeIT {
    @TempDir
    Path temporary;

    @Test
    void compilesWhatAGeneratorOfTheSameReactorWrites() {
        Project root = Project.in(temporary);
        root.pom("pom").modules("tables", "app").write();
        Project tables = root.module("tables");
        tables.pom("fpc-program").configure("<target>host</target>").write().source("tables.pas", generator(7));
        Project app = root.module("app");
        app.pom("fpc-program")
                .dependency("tables", "1.0", "<scope>provided</scope>")
                .plugin("""
                        <plugin>
                          <groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.5.1</version>
                          <executions><execution>
                            <phase>generate-sources</phase><goals><goal>exec</goal></goals>
                            <configuration>
                              <executable>${fpc.bin.tables}/tables</executable>
                              <workingDirectory>${project.build.directory}/generated-sources/tables</workingDirectory>
                              <sourceRoot>${project.build.directory}/generated-sources/tables</sourceRoot>
                            </configuration>
                          </execution></executions>
                        </plugin>""")
                .write()
                .program("app", "Squares", "Square");

        assertThat(root.mvn("-q", "compile", "fpc:run").strip()).isEqualTo("49");

        tables.source("tables.pas", generator(9));
        root.mvn("compile", "-Dfpc.target=" + Win64.TARGET, "-Dfpc.rtlDirectory=" + Win64.rtl());
        assertThat(Win64.run(app.path("target/bin/x86_64-win64/app.exe"))).isEqualTo("81");
    }

    @Test
    void aPublishedLibraryCarriesItsGeneratedSources() {
        Project about = Project.in(temporary).beside("about");
        about.pom("fpc-library")
                .xml("<name>Bob's {tool}</name>")
                .write()
                .file("src/main/pascal-templates/about.inc", "'${project.name} ${project.version} ${flavour}'")
                .source(
                        "texts.pas",
                        "unit texts; interface resourcestring STitle = 'From the library'; implementation end.")
                .unit("About", "", "{$I about.inc}");
        assertThat(about.mvnFails("compile")).contains("about.inc:[1] ${flavour} has no value");
        about.mvn("install", "-Dflavour=süß");
        Folders.delete(about.directory());

        Project app = about.beside("app");
        app.pom("fpc-program")
                .dependsOn("about")
                .write()
                .file(
                        "src/main/pascal-templates/app.pas",
                        "program app; uses About; begin WriteLn(AboutValue, ' in ${project.artifactId}') end.");

        assertThat(app.mvn("-q", "fpc:run", "fpc:messages").strip()).isEqualTo("Bob's {tool} 1.0 süß in app");
        assertThat(Folders.read(app.path("target/po/app.pot"))).contains("#: texts.stitle\nmsgid \"From the library\"");
    }

    private static String generator(int number) {
        return """
                program tables; var F: Text;
                begin
                  Assign(F, 'squares.pas'); Rewrite(F);
                  WriteLn(F, 'unit Squares; interface const Square = ', Sqr(%d), '; implementation end.'); Close(F)
                end.""".formatted(number);
    }
}

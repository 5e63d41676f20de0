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
        Project root = Project.copyOf("generator-in-the-reactor", temporary);
        Project tables = root.module("tables");
        Project app = root.module("app");

        assertThat(root.mvn("-q", "compile", "fpc:run").strip()).isEqualTo("49");

        tables.source(
                "tables.pas",
                Folders.read(tables.path("src/main/pascal/tables.pas")).replace("Sqr(7)", "Sqr(9)"));
        root.mvn("compile", "-Dfpc.target=" + Win64.TARGET, "-Dfpc.rtlDirectory=" + Win64.rtl());
        assertThat(Win64.run(app.path("target/bin/x86_64-win64/app.exe"))).isEqualTo("81");
    }

    @Test
    void aPropertyWithoutAValueIsNamed() {
        Project about = Project.copyOf("published-templates", temporary).module("about");

        assertThat(about.mvnFails("compile")).contains("about.inc:[1] ${flavour} has no value");
    }

    @Test
    void aPublishedLibraryCarriesItsGeneratedSources() {
        Project about = Project.copyOf("published-templates", temporary).module("about");
        Project app = about.beside("app");
        about.mvn("install", "-Dflavour=süß");
        Folders.delete(about.directory());

        assertThat(app.mvn("-q", "fpc:run", "fpc:messages").strip()).isEqualTo("Bob's {tool} 1.0 süß in app");
        assertThat(Folders.read(app.path("target/po/app.pot"))).contains("#: texts.stitle\nmsgid \"From the library\"");
    }
}

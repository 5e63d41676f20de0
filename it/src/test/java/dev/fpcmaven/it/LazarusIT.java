package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Importing real Lazarus packages and projects, and going back to the IDE. */
class LazarusIT {

    @TempDir
    Path temporary;

    @Test
    void lazUtilsAndCodeToolsImportInstallAndAreUsedByCoordinates() {
        Project consumer = Project.in(temporary);
        for (String name : List.of("lazutils", "codetools")) {
            Project library = consumer.beside(name);
            Folders.copy(Lazbuild.LAZARUS.resolve("components").resolve(name), library.directory());

            assertThat(library.mvn("fpc:import", "-Dfpc.from=" + name + ".lpk", "-DgroupId=" + consumer.groupId()))
                    .contains("Next: mvn install");
            library.mvn("install", "fpc:lazarus", "-Dfpc.lazarusCheck");
        }
        Matcher version = Pattern.compile("<version>(.*?)</version>")
                .matcher(Folders.read(consumer.beside("codetools").path("pom.xml")));
        assertThat(version.find()).isTrue();
        consumer.pom("fpc-program")
                .dependency("codetools", version.group(1), "")
                .write()
                .source("app.pas", """
                uses CodeCache, CodeToolManager;
                var Code: TCodeBuffer;
                begin
                  Code := CodeToolBoss.CreateFile('parsed.pas');
                  Code.Source := '{ a comment } unit Parsed.ByCodeTools; interface implementation end.';
                  WriteLn(CodeToolBoss.GetSourceName(Code, False))
                end.""");

        assertThat(consumer.mvn("compile")).contains("Restored", consumer.groupId() + ":lazutils:");
        assertThat(consumer.run("app")).endsWith("Parsed.ByCodeTools");
    }

    @Test
    void anApplicationWithAFormImportsBuildsAndShowsItsWindow() throws Exception {
        Project project = Project.copyOf("import-lazarus-form", temporary);

        project.mvn("fpc:import", "-DgroupId=" + project.groupId());
        assertThat(project.mvn("package", "fpc:lazarus", "-Dfpc.lazarusCheck")).contains("It is yours");

        try (Screen screen = new Screen(temporary.resolve("screen"))) {
            String display = screen.display();
            ProcessBuilder program = Command.builder(temporary, project.binary("hello"));
            program.environment().put("DISPLAY", display);
            try (Background running = new Background(program, temporary.resolve("program"))) {
                Supplier<String> window =
                        () -> Command.run(temporary, "xwininfo", "-display", display, "-name", "Shown from the form")
                                .output();
                running.await("the window", () -> window.get().contains("IsViewable"));
                assertThat(window.get()).contains("Width: 321");
            }
        }
    }

    @Test
    void anFpcUnitProjectBecomesTheTestsOfItsPackage() {
        Project project = Project.copyOf("import-lazarus-tests", temporary);

        project.mvn("fpc:import", "-DgroupId=" + project.groupId());
        assertThat(project.mvn("package")).contains("Tests run: 1, Failures: 0");
    }

    @Test
    void aBuildModeBecomesAProfile() {
        Project app = Project.copyOf("import-lazarus-build-modes", temporary);

        app.mvn("fpc:import", "-DgroupId=" + app.groupId());
        app.mvn("compile", "-Pother");
        assertThat(app.run("app")).isEqualTo("2");
    }

    @Test
    void lazbuildBuildsWhatWeWriteAndDisturbsNothing() {
        Project project = Project.in(temporary);
        project.beside("words")
                .pom("fpc-library")
                .configure("<mode>delphi</mode>")
                .write()
                .unit("Words", "", "{$IFDEF FPC_DELPHI}{$I word.inc}{$ENDIF}")
                .source("inc/WORD.inc", "'repository'")
                .mvn("install");
        project.module("core")
                .pom("fpc-library")
                .dependsOn("words")
                .configure("<lazarusPackages><package>LazUtils</package></lazarusPackages>")
                .write()
                .unit("core", "words, LazUTF8", "UTF8UpperCase(WordsValue)");
        Project app = project.module("app")
                .pom("fpc-program")
                .dependsOn("core")
                .configure("<defines><define>LOUD</define></defines>")
                .write()
                .source(
                        "deep/own.pas",
                        "unit own; interface uses core; function ownValue: string; implementation function ownValue: string; begin Result := coreValue + {$I mark.inc} end; end.")
                .source("unix/mark.inc", "{$IFDEF LOUD}'!'{$ENDIF}")
                .source("win/mark.inc", "wrong")
                .program("app", "own", "ownValue");
        project.pom("pom").modules("core", "app").write().mvn("compile", "fpc:lazarus");
        Supplier<List<String>> ours = () -> Stream.of(
                        project.cache(),
                        app.path("src"),
                        app.path("target/units"),
                        app.path("target/bin"),
                        project.path("core/target/units"))
                .flatMap(folder -> Folders.files(folder).stream())
                .map(file -> file + " " + Arrays.hashCode(Folders.bytes(file)))
                .toList();
        List<String> before = ours.get();

        for (String file : List.of("app/target/lazarus/app.lpi", "core/target/lazarus/core_pkg.lpk")) {
            Lazbuild.run(temporary, project.path(file));
        }

        assertThat(Command.run(temporary, app.path("target/lazarus/bin/app"))
                        .success()
                        .strip())
                .isEqualTo("REPOSITORY!");
        assertThat(ours.get()).isEqualTo(before);
        assertThat(Command.run(
                                temporary,
                                "gdb",
                                "-batch",
                                "-ex",
                                "list Words.pas:1,1",
                                app.path("target/lazarus/bin/app"))
                        .success())
                .contains("unit Words;");

        project.mvn("fpc:lazarus");
        String edited = Folders.read(app.path("target/lazarus/app.lpi")).replace("dsDwarf2Set", "dsDwarf3");
        app.file("target/lazarus/app.lpi", edited);
        assertThat(project.mvnFails("fpc:lazarus")).contains("has been changed since", "-Dfpc.overwrite");
        assertThat(app.path("target/lazarus/app.lpi")).hasContent(edited);
    }
}

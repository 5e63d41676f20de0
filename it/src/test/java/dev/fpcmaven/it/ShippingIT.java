package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShippingIT {
    @TempDir
    Path temporary;

    @Test
    void stagesAndArchivesALibraryThatPlainFpcCanUse() {
        Project root = Project.in(temporary);
        root.pom("pom").modules("base", "shapes").write();
        root.module("base").pom("fpc-library").write().unit("Base", "", "'base'");
        Project shapes = root.module("shapes");
        shapes.pom("fpc-library")
                .dependsOn("base")
                .goals("dist", "doc", "manifest")
                .configure(
                        "<extraFiles><extraFile><directory>notes</directory><targetPath>share/doc</targetPath></extraFile></extraFiles>")
                .xml(
                        "<licenses><license><name>MIT</name></license></licenses><developers><developer><name>Shapes team</name></developer></developers>")
                .write()
                .source("sides.inc", "const Sides = 4;")
                .source(
                        "Shapes.pas",
                        "unit Shapes; interface uses Base;\n{ Names a shape. }\nfunction Name: string; implementation function Name: string; begin Result := BaseValue end; end.")
                .file(
                        "src/examples/pascal/demo.pas",
                        "program demo; uses Shapes, DemoOnly; {$I sides.inc} begin WriteLn(Name, Sides) end.")
                .file("src/examples/pascal/demoonly.pas", "unit DemoOnly; interface implementation end.")
                .file("notes/guide.txt", "guide")
                .file("private.txt", "not for the archive");

        root.mvn("install", "fpc:stage", "-Dfpc.prefix=../prefix");

        assertThat(Command.run(temporary, shapes.path("target/examples/" + Project.HOST + "/demo"))
                        .success())
                .isEqualTo("base4\n");
        assertThat(Folders.zip(shapes.path("target/shapes-1.0.jar")).keySet()).noneMatch(name -> name.contains("demo"));
        assertThat(compileAgainst(temporary.resolve("prefix"))).isEqualTo("base\n");
        assertThat(temporary.resolve("prefix/share/doc/guide.txt")).hasContent("guide");
        assertThat(Folders.read(shapes.path("target/manifest.xml")))
                .contains("packagename=\"base\"", "<license>MIT<", "<author>Shapes team<");

        String installed = root.installed().resolve("shapes/1.0/shapes-1.0").toString();
        Command.run(temporary, "tar", "xzf", installed + "-" + Project.HOST + "-bin.tar.gz")
                .success();
        assertThat(compileAgainst(temporary.resolve("shapes-1.0"))).isEqualTo("base\n");
        assertThat(Folders.zip(Path.of(installed + "-examples.zip")))
                .containsOnlyKeys("shapes-1.0/demo.pas", "shapes-1.0/demoonly.pas");
        assertThat(Folders.zip(Path.of(installed + "-docs.zip")).get("Shapes.html"))
                .contains("Names a shape.");
        Command.run(temporary, "unzip", installed + "-src.zip", "-d", "source").success();
        Project unpacked = root.beside("source/shapes-1.0");
        assertThat(unpacked.path("private.txt")).doesNotExist();
        assertThat(unpacked.mvn("-q", "fpc:run", "-Dfpc.program=demo").strip()).isEqualTo("base4");

        assertThat(root.mvn("verify"))
                .contains("1 example for " + Project.HOST + ": all is up to date")
                .doesNotContain("Wrote ", "Documenting", "Compiling");

        Folders.write(temporary.resolve("prefix/share/doc/mine.txt"), "mine");
        root.mvn("fpc:unstage", "-Dfpc.prefix=../prefix");
        assertThat(Folders.files(temporary.resolve("prefix")))
                .map(file -> file.getFileName().toString())
                .containsExactly("lock", "mine.txt");

        shapes.file("src/examples/pascal/demo.pas", "program demo; uses Shapes; begin WriteLn(Gone) end.");
        Folders.delete(shapes.path("target"));
        assertThat(root.mvnFails("verify", "-Dfpc.distribution=units"))
                .contains("demo.pas:[1,", "Gone", "-examples.zip")
                .doesNotContain("-src.zip");
    }

    @Test
    void aProgramsZipHasItsResourcesAndItsSymbolsAreAttachedApart() {
        Project app = Project.in(temporary);
        app.pom("fpc-program")
                .build("""
                <resources>
                  <resource><directory>src/main/resources</directory></resource>
                  <resource><directory>conf</directory><filtering>true</filtering><targetPath>etc</targetPath></resource>
                </resources>""")
                .write()
                .file("src/main/resources/raw.txt", "${project.version}")
                .file("src/main/resources/old.txt", "old")
                .file("conf/app.ini", "v=${project.version} a@b.c \\\\host\\share ${unknown}")
                .source("app.pas", """
                        program app; uses SysUtils;
                        procedure Show(const Name: string); var F: Text; Line: string;
                        begin Assign(F, ExtractFilePath(ParamStr(0)) + Name); Reset(F); ReadLn(F, Line); WriteLn(Line) end;
                        begin Show('raw.txt'); Show('etc/app.ini') end.""");
        String expected = "${project.version}\nv=1.0 a@b.c \\\\host\\share ${unknown}";
        app.mvn("compile");
        assertThat(app.run("app")).isEqualTo(expected);

        Folders.delete(app.path("src/main/resources/old.txt"));
        app.mvn("install", "-Dfpc.splitDebugSymbols");

        assertThat(app.binary("old.txt")).doesNotExist();
        String installed = app.installed()
                .resolve("project/1.0/project-1.0-" + Project.HOST)
                .toString();
        assertThat(Folders.zip(Path.of(installed + ".zip"))).containsOnlyKeys("app", "raw.txt", "etc/app.ini");
        Command.run(temporary, "unzip", installed + ".zip").success();
        assertThat(Command.run(temporary, temporary.resolve("app")).success().strip())
                .isEqualTo(expected);
        assertThat(lineOfShow()).doesNotContain("app.pas");
        Command.run(temporary, "unzip", installed + "-debug.zip").success();
        assertThat(lineOfShow()).contains("Line 3 of", "app.pas");
    }

    private String lineOfShow() {
        return Command.run(
                        temporary,
                        "gdb",
                        "-nx",
                        "-batch",
                        "-iex",
                        "set debuginfod enabled off",
                        "-ex",
                        "info line SHOW",
                        "app")
                .output();
    }

    private String compileAgainst(Path prefix) {
        Path folder = temporary.resolve("user-of-" + prefix.getFileName());
        Folders.write(folder.resolve("user.pas"), "uses Shapes; begin WriteLn(Name) end.");
        Command.run(folder, "fpc", "-Fu" + prefix + "/lib/fpc/$fpcversion/units/$fpctarget/*", "user.pas")
                .success();
        return Command.run(folder, folder.resolve("user")).success();
    }
}

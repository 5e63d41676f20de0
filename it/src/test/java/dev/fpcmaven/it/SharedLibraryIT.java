package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedLibraryIT {
    @TempDir
    Path temporary;

    @Test
    void servesCAndPascalFromTheReactorAndFromTheRepository() {
        Project root = Project.in(temporary);
        root.pom("pom").modules("factor", "sums", "app").write();
        Project factor = root.module("factor");
        factor.pom("fpc-library")
                .write()
                .source("factor.pas", "unit factor; interface var By: LongInt = 2; implementation end.");
        Project sums = root.module("sums");
        sums.pom("fpc-shared-library")
                .dependsOn("factor")
                .configure("<exampleExcludes><exclude>gui/**</exclude></exampleExcludes>")
                .write()
                .file("src/examples/pascal/gui/window.pas", "program window; uses NotInstalled; begin end.")
                .source(
                        "sums.pas",
                        "library sums; uses factor; function Scale(N: LongInt): LongInt; cdecl; begin Result := By * N end; exports Scale; end.")
                .file("src/examples/pascal/demo.pas", user("demo"));
        Project app = root.module("app");
        app.pom("fpc-program").dependsOn("sums").write().source("app.pas", user("app"));

        app.file("src/test/pascal/scaletest.pas", """
                unit scaletest; interface uses fpcunit, testregistry;
                type TScaleTest = class(TTestCase) published procedure Doubles; end;
                implementation
                function Scale(N: LongInt): LongInt; cdecl; external 'sums';
                procedure TScaleTest.Doubles; begin AssertEquals(6, Scale(3)) end;
                initialization RegisterTest(TScaleTest) end.""");

        assertThat(root.mvn("install")).contains("Tests run: 1, Failures: 0, Errors: 0");

        assertThat(app.run("app")).isEqualTo("42");
        assertThat(Command.run(temporary, sums.path("target/examples/" + Project.HOST + "/demo"))
                        .success())
                .isEqualTo("42\n");
        Folders.write(
                temporary.resolve("main.c"),
                "#include <stdio.h>\nint Scale(int);\nint main(void) { printf(\"%d\", Scale(4)); }");
        Path folder = sums.binary("libsums.so").getParent();
        Command.run(temporary, "gcc", "main.c", "-L" + folder, "-lsums", "-Wl,-rpath," + folder)
                .success();
        assertThat(Command.run(temporary, temporary.resolve("a.out")).success()).isEqualTo("8");

        factor.source("factor.pas", "unit factor; interface var By: LongInt = 3; implementation end.");
        root.mvn("compile", "-Dfpc.dryRun");
        assertThat(app.run("app")).isEqualTo("42");
        root.mvn("compile");
        assertThat(app.run("app")).isEqualTo("63");

        Folders.delete(root.directory());
        Project other = root.beside("other");
        other.pom("fpc-program")
                .dependsOn("sums")
                .write()
                .source("other.pas", user("other"))
                .mvn("package");
        Command.run(temporary, "unzip", other.path("target/other-1.0-" + Project.HOST + ".zip"), "-d", "unzipped")
                .success();
        Folders.delete(other.directory());
        assertThat(Command.run(temporary, temporary.resolve("unzipped/other")).success())
                .isEqualTo("42\n");
    }

    private static String user(String name) {
        return "program " + name
                + "; function Scale(N: LongInt): LongInt; cdecl; external 'sums'; begin WriteLn(Scale(21)) end.";
    }
}

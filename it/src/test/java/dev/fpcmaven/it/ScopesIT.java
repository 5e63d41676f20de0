package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Dependencies that are not plain libraries: tools, and other modules' tests. */
class ScopesIT {
    @TempDir
    Path temporary;

    @Test
    void aToolBringsNothingAndIsFoundAfterInstallToo() {
        Project all = Project.in(temporary)
                .pom("pom")
                .modules("old", "new", "mid", "maker", "app")
                .write();
        all.module("old").pom("fpc-library").artifactId("base").write().unit("base", "", "'old'");
        all.module("new")
                .pom("fpc-library")
                .artifactId("base")
                .version("2.0")
                .write()
                .unit("base", "", "'new'");
        all.module("mid")
                .pom("fpc-library")
                .dependency("base", "2.0", "")
                .write()
                .unit("mid", "base", "baseValue");
        all.module("maker")
                .pom("fpc-program")
                .dependsOn("base")
                .write()
                .source(
                        "maker.pas",
                        "uses base; var f: Text; begin Assign(f, 'made.inc'); Rewrite(f); Write(f, #39, baseValue, #39); Close(f) end.");
        Project app = all.module("app")
                .pom("fpc-program")
                .dependsOn("maker", "mid")
                .plugin("""
      <plugin><groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.5.1</version>
      <executions><execution><phase>generate-sources</phase><goals><goal>exec</goal></goals><configuration>
        <executable>${fpc.bin.maker}/maker</executable><workingDirectory>${project.build.directory}/made</workingDirectory>
        <sourceRoot>${project.build.directory}/made</sourceRoot>
      </configuration></execution></executions></plugin>""")
                .write()
                .program("app", "mid, base", "{$I made.inc}, midValue");

        all.mvn("install");
        assertThat(app.run("app"))
                .as("the tool's version of base takes no part")
                .isEqualTo("oldnew");

        Folders.delete(app.path("target"));
        assertThat(all.mvn("compile", "fpc:analyze", "-pl", "app"))
                .contains("Used and not declared: " + all.groupId() + ":base:2.0 (through")
                .doesNotContain("Declared and not used");
        assertThat(app.run("app")).isEqualTo("oldnew");
    }

    @Test
    void testHelpersAreSharedThroughATestJar() {
        String test =
                "unit AllTests; interface uses fpcunit, testregistry, Samples; type T%1$s = class(TTestCase) published procedure It; end;"
                        + " implementation procedure T%1$s.It; begin AssertEquals(1, Sample) end; initialization RegisterTest(T%1$s) end.";
        Project all = Project.in(temporary).pom("pom").modules("base", "shop").write();
        all.module("base")
                .pom("fpc-library")
                .goals("test-jar")
                .write()
                .unit("base", "", "''")
                .file(
                        "src/test/pascal/Samples.pas",
                        "unit Samples; interface uses base; const Sample = 1; implementation end.")
                .file("src/test/pascal/AllTests.pas", test.formatted("Base"));
        Project shop = all.module("shop")
                .pom("fpc-library")
                .dependsOn("base")
                .dependency("base", "1.0", "<type>test-jar</type><scope>test</scope>")
                .write()
                .unit("shop", "", "''")
                .file("src/test/pascal/AllTests.pas", test.formatted("Shop"));

        assertThat(all.mvn("test-compile")).contains("linking fpcmaven_runner").doesNotContain("Tests run");
        all.mvn("install");
        assertThat(shop.mvnFails("test", "fpc:analyze", "-Dfpc.analyze.fail"))
                .contains("Running AllTests.TShop", "Declared and not used: " + all.groupId() + ":base:1.0")
                .doesNotContain("TBase");

        shop.pom("fpc-library")
                .dependency("base", "1.0", "<type>pom</type>")
                .write()
                .unit("shop", "base", "''");
        assertThat(shop.mvnFails("compile"))
                .contains("These dependencies were passed over", ":base:pom:1.0, for its <type>");
    }
}

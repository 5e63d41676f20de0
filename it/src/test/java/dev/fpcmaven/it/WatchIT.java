package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchIT {
    @TempDir
    Path temporary;

    @Test
    void aSaveRebuildsWhatItReachesAndAnErrorDoesNotEndIt() throws Exception {
        Project project = Project.in(temporary);
        Project library = project.module("lib").pom("fpc-library").write().unit("base", "", "broken");
        Project app = project.module("app")
                .pom("fpc-program")
                .dependsOn("lib")
                .write()
                .program("app", "base", "baseValue");
        project.module("other").pom("fpc-library").write().unit("other", "", "''");
        project.pom("pom").modules("lib", "app", "other").write();

        try (Background watch = new Background(project.command("fpc:watch"), temporary.resolve("log"))) {
            assertThat(after(watch, "The build failed", () -> {}))
                    .contains("[ERROR] " + library.path("src/main/pascal/base.pas") + ":[1,");

            after(watch, "Built in", () -> library.unit("base", "", "'one'"));
            assertThat(app.run("app")).isEqualTo("one");

            assertThat(after(watch, "Built in", () -> library.unit("base", "", "'two'")))
                    .contains("(base.pas changed)")
                    .doesNotContain("Nothing to compile");
            assertThat(app.run("app")).isEqualTo("two");

            after(watch, "The build failed", () -> app.program("app", "fresh", "freshValue"));
            after(
                    watch,
                    "(?s)Linking app.*Built in",
                    () -> library.unit("fresh", "", "'in a new folder'")
                            .source("new/deep/fresh.inc", "'in a new folder'"));
            after(
                    watch,
                    "(?s)fresh.inc is new.*Built in|fresh.pas changed.*Built in",
                    () -> library.unit("fresh", "", "{$I fresh.inc}"));
            after(watch, "(?s)fresh.inc changed.*Built in", () -> library.source("new/deep/fresh.inc", "'edited'"));
            assertThat(app.run("app")).isEqualTo("edited");
        }
    }

    @Test
    void testsAreRunAgainOnRequest() throws Exception {
        Project project = Project.in(temporary)
                .pom("fpc-library")
                .write()
                .unit("base", "", "'right'")
                .file("src/test/pascal/basetests.pas", """
                unit basetests; interface uses fpcunit, base; type TBase = class(TTestCase) published procedure TestValue; end;
                implementation procedure TBase.TestValue; begin AssertEquals('right', baseValue) end; end.""");

        try (Background watch =
                new Background(project.command("fpc:watch", "-Dfpc.watch.tests"), temporary.resolve("log"))) {
            assertThat(after(watch, "Built in", () -> {})).contains("Tests run: 1, Failures: 0");
            assertThat(after(watch, "The build failed", () -> project.unit("base", "", "'wrong'")))
                    .contains("Tests run: 1, Failures: 1");
            assertThat(after(watch, "Built in", () -> project.unit("base", "", "'right'")))
                    .contains("Tests run: 1, Failures: 0");
        }
    }

    /** What the watch says from an edit until it has said this, and is waiting again. */
    static String after(Background watch, String expected, Runnable edit) throws InterruptedException {
        int start = watch.output().length();
        edit.run();
        Pattern done = Pattern.compile("(?i)(?:" + expected + ").*Watching for changes");
        watch.await(
                expected, () -> done.matcher(watch.output().substring(start)).find());
        return watch.output().substring(start);
    }
}

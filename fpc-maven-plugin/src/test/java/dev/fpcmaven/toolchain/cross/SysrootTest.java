package dev.fpcmaven.toolchain.cross;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.goal.InfoGoal;
import dev.fpcmaven.goal.ReactorRun;
import dev.fpcmaven.goal.TestProject;
import dev.fpcmaven.maven.project.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Linking against another system's libraries. */
@Tag("slow")
class SysrootTest {
    private static final String USES_C = "{$linklib c} function atoi(text: PChar): LongInt; cdecl; external 'c';";

    private static final String USES_ANSWER = "{$linklib answer} function answer: LongInt; cdecl; external;";

    @TempDir
    Path folder;

    /** As a copy of a Raspberry Pi is laid out, with links that start from its own root. */
    @Test
    void anArmProgramWithThreadsIsLinkedAgainstACopyOfItsSystem() throws IOException {
        TestProject app = CrossBuilds.threaded(folder);
        Path root = folder.resolve("my pi");
        Path libraries = Files.createDirectories(root.resolve("usr/lib")).resolve("arm-linux-gnueabihf");
        app.execute("cp", "-rL", "/usr/arm-linux-gnueabihf/lib", libraries.toString());
        Files.createSymbolicLink(root.resolve("lib"), Path.of("usr/lib"));
        Files.createSymbolicLink(
                root.resolve("usr/lib/ld-linux-armhf.so.3"), Path.of("arm-linux-gnueabihf/ld-linux-armhf.so.3"));
        Path script = libraries.resolve("libc.so");
        Files.writeString(
                script,
                Files.readString(script).replace("/usr/arm-linux-gnueabihf/lib/", "/usr/lib/arm-linux-gnueabihf/"));
        Files.delete(libraries.resolve("libm.so"));
        Files.createSymbolicLink(libraries.resolve("libm.so"), Path.of("/lib/arm-linux-gnueabihf/libm.so.6"));
        app.source(
                "sine.pas",
                "program sine; {$linklib c} function cbrt(x: Double): Double; cdecl; external 'm'; begin WriteLn(cbrt(27):0:1) end.");

        ReactorRun run = CrossBuilds.to("arm-linux", Setting.SYSROOT, root);

        assertThat(CrossBuilds.output(run, app, "app")).isEqualTo("in a thread");
        assertThat(CrossBuilds.output(run, app, "sine")).isEqualTo("3.0");
        assertThat(app.execute("readelf", "-lWd", "target/bin/arm-linux/sine"))
                .contains("interpreter: /lib/ld-linux-armhf.so.3]", "[libm.so.6]")
                .doesNotContain("RWE");
    }

    @Test
    void anOlderSystemGivesAProgramThatNeedsAnOlderGlibc() {
        TestProject app =
                CrossBuilds.program(folder).app(USES_C, "atoi('42')").source("plain.pas", "program plain; begin end.");
        assertThat(info(CrossBuilds.to("host"), app))
                .contains("app needs glibc 2.34, for __libc_start_main", "plain needs no glibc");
        assertThatThrownBy(
                        () -> CrossBuilds.to("host", Setting.MAX_GLIBC, "2.28").upTo("compile", app))
                .hasMessageContainingAll("app needs glibc 2.34", "maxGlibc allows 2.28");

        oldSystem(app, "2.2.5");
        ReactorRun old = CrossBuilds.to("host", Setting.SYSROOT, "old");
        old.options = old.options.with(Setting.MAX_GLIBC, List.of("2.17"));

        assertThat(info(old, app)).contains("app needs glibc 2.2.5");
        assertThat(app.execute("objdump", "-T", app.binary("app").toString()))
                .contains("GLIBC_2.2.5")
                .doesNotContain("GLIBC_2.34");
        assertThat(app.run("app")).isEqualTo("42");

        oldSystem(app, "2.9");
        assertThat(info(CrossBuilds.to("host", Setting.SYSROOT, "old"), app))
                .as("after its libraries are replaced")
                .contains("app needs glibc 2.9");
    }

    @Test
    void aStaticLibraryOfTheSysrootIsLinkedAgainAfterAChangeThatKeepsItsSize() {
        TestProject app = CrossBuilds.program(folder).app(USES_ANSWER, "answer");
        oldSystem(app, "2.2.5");
        for (String value : List.of("41", "42")) {
            staticAnswer(app, value, "old/usr/lib64/libanswer.a");

            CrossBuilds.to("host", Setting.SYSROOT, "old").upTo("compile", app);

            assertThat(app.run("app")).isEqualTo(value);
        }
    }

    /** As Debian's alternatives are. */
    @Test
    void aChainOfLinksStaysInTheSysroot() throws IOException {
        TestProject app = CrossBuilds.program(folder).app(USES_ANSWER, "answer");
        oldSystem(app, "2.2.5");
        staticAnswer(app, "42", "old/etc/chosen.a");
        Files.createSymbolicLink(app.path("old/etc/alternative"), Path.of("/etc/chosen.a"));
        Files.createSymbolicLink(app.path("old/usr/lib64/libanswer-1.a"), Path.of("/etc/alternative"));
        Files.createSymbolicLink(app.path("old/usr/lib64/libanswer.a"), Path.of("libanswer-1.a"));

        CrossBuilds.to("host", Setting.SYSROOT, "old").upTo("compile", app);

        assertThat(app.run("app")).isEqualTo("42");
    }

    @Test
    void aLibraryThatTheSysrootLacksIsNotTakenFromThisMachine() {
        TestProject app = CrossBuilds.program(folder)
                .app("{$linklib c} function cbrt(x: Double): Double; cdecl; external 'm';", "Round(cbrt(27))");
        CrossBuilds.to("host").upTo("compile", app);
        assertThat(app.run("app")).isEqualTo("3");
        oldSystem(app, "2.2.5");

        assertThatThrownBy(() -> CrossBuilds.to("host", Setting.SYSROOT, "old").upTo("compile", app))
                .hasMessageContainingAll("cannot find -lm in the sysroot", "-Dfpc.sysroot");
    }

    @Test
    void aMaximumThatIsNoVersionIsRefused() {
        TestProject app = CrossBuilds.program(folder).app("", "1");

        assertThatThrownBy(
                        () -> CrossBuilds.to("host", Setting.MAX_GLIBC, "old").upTo("compile", app))
                .hasMessageContaining("maxGlibc is 'old'");
    }

    private static String info(ReactorRun run, TestProject app) {
        return run.upTo("compile", app)
                .run(
                        app,
                        "default-cli",
                        "info",
                        new InfoGoal(Optional.empty(), Optional.empty(), ReactorRun.testsOf(app)))
                .log
                .text();
    }

    private static void staticAnswer(TestProject app, String value, String archive) {
        app.file("old/etc/answer.c", "int answer(void) { return " + value + "; }");
        app.execute("gcc", "-c", "old/etc/answer.c", "-o", "old/answer.o");
        app.execute("ar", "rcs", archive, "old/answer.o");
    }

    /** Debian has one glibc only. To the linker, this library is an older one: it has the old versions of the symbols. */
    private static void oldSystem(TestProject app, String version) {
        app.file(
                        "old/c.c",
                        "void __libc_start_main(void) {} void __libc_init_first(void) {} void exit(void) {} void atoi(void) {}")
                .file("old/versions", "GLIBC_" + version + " { global: *; };")
                .file("old/usr/lib64/libc.so", "GROUP ( /usr/lib64/libc.so.6 )");
        app.execute(
                "gcc",
                "-w",
                "-shared",
                "-nostdlib",
                "-Wl,-soname,libc.so.6,--version-script,old/versions",
                "old/c.c",
                "-o",
                "old/usr/lib64/libc.so.6");
        for (String name : List.of("crti.o", "crtn.o")) {
            app.execute("cp", app.execute("gcc", "-print-file-name=" + name), "old/usr/lib64");
        }
    }
}

package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a team does every day, with Maven and the compiler as Windows programs. The compiler is not on the PATH. */
class StoriesOnWindows {
    private static final Windows WINDOWS = Windows.WESTERN;

    @TempDir
    Path temporary;

    @ParameterizedTest
    @CsvSource({"program,fpc:run", "library,fpc:info", "multi-module,fpc:run"})
    void anArchetypeBuildsAndPassesItsTests(String kind, String last) {
        Project folder = Project.in(temporary).file("README", "");
        WINDOWS.mvn(
                folder,
                Stream.concat(
                                Windows.GENERATE.stream(),
                                Stream.of("-Dkind=" + kind, "-DgroupId=" + folder.groupId(), "-DartifactId=hello"))
                        .toArray(String[]::new));

        String said = WINDOWS.mvn(folder.module("hello"), "install", last);

        assertThat(said)
                .containsPattern("Tests run: [1-9], Failures: 0, Errors: 0")
                .contains(kind.equals("library") ? "Installing" : "Hello, world!");
    }

    @Test
    void aProgramUsesAnInstalledLibraryAndADll() {
        Project root = Project.in(temporary);
        WINDOWS.mvn(root.beside("words").pom("fpc-library").write().unit("Words", "", "'half of 84 is '"), "install");
        root.module("halves")
                .pom("fpc-shared-library")
                .write()
                .source(
                        "halves.pas",
                        "library halves; function Half(N: LongInt): LongInt; cdecl; begin Result := N div 2 end; exports Half; end.");
        Project app = root.module("app")
                .pom("fpc-program")
                .dependsOn("words", "halves")
                .write()
                .source(
                        "app.pas",
                        "program app; uses words; function Half(N: LongInt): LongInt; cdecl; external 'halves'; begin WriteLn(WordsValue, Half(84)) end.");

        WINDOWS.mvn(root.pom("pom").modules("halves", "app").write(), "package");

        assertThat(WINDOWS.run(app, "app")).isEqualTo("half of 84 is 42");
        assertThat(Folders.zip(app.path("target/app-1.0-x86_64-win64.zip"))).containsOnlyKeys("app.exe", "halves.dll");
    }

    @Test
    void randomEditsGiveWhatACleanBuildGives() {
        Project plugin = new Project(
                Path.of("../fpc-maven-plugin").toAbsolutePath().normalize(), "", temporary, Maven.version("3.9.16"));
        plugin.mvn("-Dquick", "surefire:test", "-Dtest=ValuesTest");

        assertThat(WINDOWS.with("WINEPATH", Windows.nameOf(Windows.FREE_PASCAL.resolve("bin/" + Windows.TARGET)))
                        .mvn(plugin, "-Dquick", "surefire:test", "-Dtest=NeverStaleTest", "-DforkCount=0", "-Dedits=4"))
                .containsPattern("Tests run: [1-9], Failures: 0, Errors: 0");
    }

    @Test
    void theTestsOfAGraphicalProgramCanPrint() {
        Project project = Project.in(temporary)
                .pom("fpc-program")
                .configure("<compilerArgs><arg>-WG</arg></compilerArgs>")
                .write()
                .source("till.pas", "program till; begin end.")
                .file("src/test/pascal/TillTests.pas", TextOnWindows.test("TillTests", "", "WriteLn('printed')"));

        assertThat(WINDOWS.mvn(project, "test", "-Dmaven.test.redirectTestOutputToFile=false"))
                .contains("printed", "Tests run: 1, Failures: 0, Errors: 0");
    }

    @Test
    void argumentsArriveAsTheyWereWrittenOrTheUserIsTold() {
        Project project = Project.in(temporary)
                .pom("fpc-program")
                .xml(
                        "<profiles><profile><id>all</id><properties><fpc.args>'C:\\My Files\\' \"it's\" 'a  b' '' 'say \"hi\"' *.pas</fpc.args></properties></profile></profiles>")
                .write()
                .source(
                        "echoes.pas",
                        "program echoes; var I: Integer; begin for I := 1 to ParamCount do Write('[', ParamStr(I), ']'); WriteLn end.");

        assertThat(WINDOWS.mvn(project, "compile", "fpc:run", "-Pall"))
                .contains("[C:\\My Files\\][it's][a  b][][say hi][*.pas]", "will not get the double quotes");
    }

    @Test
    void aCompilerForWin32IsMadeFromTheWholeSourcesAndNotFromThoseOfLazarus() throws IOException {
        Project project = Project.in(temporary).pom("fpc-program").write().program("small", "SysUtils", "IntToStr(32)");

        assertThat(WINDOWS.mvnFails(project, "compile", "-Dfpc.target=i386-win32"))
                .contains("cross-i386-win32-win64.exe", "lack the compiler's own", "fpc-3.2.2.source.zip")
                .doesNotContain("Debian");
        WINDOWS.mvn(project, "compile", "-Dfpc.target=i386-win32", "-Dfpc.compilerSources=C:\\fpc-sources");

        assertThat(Command.run(temporary, "objdump", "-f", project.path("target/bin/i386-win32/small.exe"))
                        .success())
                .contains("pei-i386");
        useAsAnAddOn(project);
    }

    /** Lays out what a build has made as Lazarus's add-on does, and builds with that and nothing else. */
    private void useAsAnAddOn(Project built) throws IOException {
        Windows other = WINDOWS.withFreePascalIn("lazarus/fpc/3.2.2", temporary.resolve("prefix"));
        Path home = temporary.resolve("prefix/drive_c/lazarus/fpc/3.2.2");
        Function<String, Path> made = name -> Folders.files(built.cache()).stream()
                .filter(file -> file.endsWith(name))
                .findFirst()
                .orElseThrow();
        Folders.copy(made.apply("ppcrossi386.exe"), home.resolve("bin/x86_64-win64/ppcross386.exe"));
        Folders.copy(made.apply("system.ppu").getParent(), home.resolve("units/i386-win32/rtl"));
        Project project = built.beside("other")
                .withCache(temporary.resolve("empty"))
                .pom("fpc-program")
                .write()
                .program("small", "SysUtils", "IntToStr(32)");

        assertThat(other.mvn(project, "compile", "-Dfpc.target=i386-win32"))
                .contains("Linking small")
                .doesNotContain("Building the");
        assertThat(Command.run(temporary, "objdump", "-f", project.path("target/bin/i386-win32/small.exe"))
                        .success())
                .contains("pei-i386");
        other.awaitShutdown();
    }

    @Test
    void theCompilerThatTheIdeIsSetToComesFirst() {
        Project project = Project.in(temporary).pom("fpc-program").write().program("app", "", "1");
        Path own = temporary.resolve("elsewhere/bin");
        Folders.copy(Windows.FREE_PASCAL.resolve("bin/" + Windows.TARGET), own);
        Folders.write(
                temporary.resolve("local/lazarus/environmentoptions.xml"),
                "<CONFIG><EnvironmentOptions><CompilerFilename Value=\"" + Windows.nameOf(own.resolve("fpc.exe"))
                        + "\"/></EnvironmentOptions></CONFIG>");
        ProcessBuilder maven = WINDOWS.command(project, "fpc:info");
        // Wine sets this variable itself.
        Folders.write(
                project.path("with.cmd"),
                "@set LOCALAPPDATA=" + Windows.nameOf(temporary.resolve("local")) + "\r\n@"
                        + String.join(
                                " ", maven.command().subList(1, maven.command().size())) + "\r\n");

        assertThat(Command.run(WINDOWS.program(project.directory(), "cmd", "/c", "with.cmd"), "")
                        .success())
                .contains(Windows.nameOf(own.resolve("fpc.exe")));
    }

    @ParameterizedTest
    @CsvSource({"FPC/3.2.2,FPC/3.0.4", "fpcupdeluxe/fpc,fpcupdeluxe/fpcbootstrap"})
    void aCompilerIsFoundWhereItsInstallerPutsIt(String home, String older) throws IOException {
        Project project = Project.in(temporary).pom("fpc-program").write().program("app", "SysUtils", "IntToStr(7)");
        Windows other = WINDOWS.withFreePascalIn(home, temporary.resolve("prefix"));
        Folders.write(temporary.resolve("prefix/drive_c/" + older + "/bin/i386-win32/fpc.exe"), "not the one");

        assertThat(other.mvn(project, "compile", "fpc:info"))
                .contains(Windows.nameOf(Windows.DRIVE_C.resolve(home + "/bin/x86_64-win64/fpc.exe")));
        assertThat(WINDOWS.run(project, "app")).isEqualTo("7");
        other.awaitShutdown();
    }
}

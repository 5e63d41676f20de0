package dev.fpcmaven.engine;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources as people really write and save them. */
class OrdinarySourcesTest {
    @TempDir
    Path folder;

    private TestModule module;

    @BeforeEach
    void create() {
        module = new TestModule(folder);
    }

    @Test
    void namesAreFoundInAnyLetterCaseAndWithEitherSlash() {
        module.file("lib/MyUnit.pas", """
                        unit MyUnit; interface
                        const {$I Defs.INC} {$I ..\\Inc\\x.inc} {$I lower} {$INCLUDE 'with space.inc'} (*$I *.inc*)
                        implementation end.""")
                .file("lib/defs.inc", "A = 'a';")
                .file("inc/X.inc", "B = 'b';")
                .file("other/deep/LOWER.Inc", "C = 'c';")
                .file("other/With Space.inc", "D = 'd';")
                .file("lib/myunit.INC", "E = 'e';")
                .unit("User", "myunit", "A + B + C + D + E")
                .file("Shouting.PAS", "unit shouting; interface const F = 'f'; implementation end.")
                .file("mac.p", "unit Mac; interface const G = 'g'; implementation end.")
                .app("user, SHOUTING, mac", "UserValue + F + G");

        assertThat(module.output()).isEqualTo("abcdefg");

        module.replace("User.pas", "A + B", "B + A");
        assertThat(module.output())
                .as("against units that are loaded, not compiled")
                .isEqualTo("bacdefg");
    }

    @Test
    void dottedNamesAndExplicitPathsWork() {
        module.unit("Acme.Util", "", "'dotted'")
                .unit("sub/A", "", "'inside'")
                .unit("../elsewhere/Far", "", "'outside'")
                .app(
                        "acme.util, a in 'sub/a.pas', Far in '..\\Elsewhere\\far.pas'",
                        "AcmeUtilValue + AValue + FarValue");

        assertThat(module.output()).isEqualTo("dottedinsideoutside");

        module.replace("../elsewhere/Far.pas", "outside", "edited");
        assertThat(module.output()).isEqualTo("dottedinsideedited");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "unit a;",
                "UNIT A deprecated;",
                "unit a deprecated 'use b' platform;",
                "{ unit b; } (* program c; *) // library d;\n{$mode delphi} unit a;",
                "{$IFDEF README}\nThis unit isn't a program; it uses nothing. The end.\n{$ENDIF}\nunit a;",
                "{$IF declared(Readme)}\nThis unit is prose.\n{$ENDIF}\nunit a;",
                "{ outer { nested } program b; } unit a;",
                "{$mode delphi} { not { nested } unit a;"
            })
    void aUnitIsKnownByItsHeading(String heading) {
        module.file("a.pas", heading + " interface const X = 'found'; implementation end. uses missing;")
                .app("a", "X");

        assertThat(module.output()).isEqualTo("found");
    }

    @Test
    void everyProgramIsLinkedUnderTheNameOfItsFile() {
        module.unit("shared", "", "'s'")
                .file("bare.pas", "uses shared; begin WriteLn(sharedValue, 1) end.")
                .file("tools/Delphi.dpr", "program Other; uses shared; begin WriteLn(sharedValue, 2) end.")
                .file("my tool$1.v2.lpr", "program p(input, output); begin WriteLn(3) end.")
                .file("math.pas", "program p; uses Math; begin WriteLn(Max(3, 4)) end.")
                .file("tail.pas", "implementation end.")
                .file("headless.pas", "unit headless; interface {$I tail.pas}");

        module.build();

        assertThat(FileTrees.names(module.layout().binaries()))
                .containsExactly("Delphi", "bare", "math", "my tool$1.v2");
        assertThat(Stream.of("bare", "Delphi", "my tool$1.v2", "math").map(module::run))
                .containsExactly("s1", "s2", "3", "4");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,\uFEFF", "UTF-16LE,\uFEFF", "UTF-16BE,\uFEFF", "UTF-16LE,''", "windows-1252,''"})
    void everyEncodingGivesTheSameProgram(String charset, String mark) {
        Function<String, byte[]> saved = text -> (mark + text.replace("\n", "\r\n")).getBytes(Charset.forName(charset));
        module.file("a.pas", saved.apply("unit a; // café\ninterface\nconst\n{$I Größe.inc}\nimplementation\nend.\n"))
                .file("größe.inc", saved.apply("X = 'plain'; { ü }\n"))
                .file("b.pas", "unit b; interface const Y = 1; {$I größe.inc} implementation end.")
                .file("app.pas", saved.apply("uses a, b;\nbegin\nWriteLn(a.X, b.X, {$I %LINE%})\nend.\n"));

        assertThat(module.output()).isEqualTo("plainplain3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "with space",
                "br[ack]ets (1) {2}",
                "$HOME$ $fpctarget",
                "semi;colon:here",
                "Prójekt 日本",
                "it's \"*\""
            })
    void anyFolderNameWorks(String name) {
        TestModule library = new TestModule(folder.resolve(name).resolve("lib" + name))
                .unit(name + "/base", "", "{$I x.inc}")
                .file(name + "2/x.inc", "'ok'");
        library.product = Product.UNITS;
        module = new TestModule(folder.resolve(name).resolve(name)).app("base", "baseValue");
        module.upstream = TestModule.upstreamOf(library.build());

        assertThat(module.output()).isEqualTo("ok");
    }

    @Test
    void aModuleDeeperThanTheCompilerCanFollowBuilds() {
        module = new TestModule(folder.resolve("d".repeat(150)).resolve("e".repeat(150)))
                .unit("a", "", "'deep'")
                .app("a", "aValue");

        assertThat(module.output()).isEqualTo("deep");
    }

    @Test
    void twoThousandFoldersBuild() {
        for (int i = 0; i < 2000; i++) {
            module.file(
                            "folder" + i + "/u" + i + ".pas",
                            "unit u" + i + "; interface const N = {$I n" + i + ".inc}; implementation end.")
                    .file("folder" + (i + 1) % 2000 + "/n" + i + ".inc", Integer.toString(i));
        }
        module.app("u0, u1999", "u0.N + u1999.N");

        assertThat(module.build().units()).hasSize(2000);
        assertThat(module.run("app")).isEqualTo("1999");
    }

    @Test
    void unitsThatUseEachOtherAreCompiledOnce() {
        module.file(
                        "a.pas",
                        "unit a; interface function F(n: integer): string; implementation uses B; function F(n: integer): string; begin if n = 0 then F := '' else F := 'a' + G(n - 1) end; end.")
                .file(
                        "B.pas",
                        "unit B; interface uses A; function G(n: integer): string; implementation function G(n: integer): string; begin G := 'b' + F(n) end; end.")
                .app("a", "F(2)");

        assertThat(module.compiled()).containsExactly("a.pas", "B.pas", "app.pas");
        assertThat(module.run("app")).isEqualTo("abab");
    }

    @Test
    void aStrayPpuAndEditorsLeftoversAreIgnoredAndNothingIsWrittenAmongTheSources() throws IOException {
        module.unit("a", "", "'old'").app("a", "aValue");
        assertThat(ChildProcess.run(List.of("fpc", "-Mobjfpc", "a.pas"), module.path(""))
                        .exitCode())
                .isZero();
        module.unit("a", "", "'new'")
                .unit("backup/a", "", "'backup'")
                .unit("__history/a", "", "x")
                .unit("__recovery/a", "", "x")
                .file("._a.pas", "junk");
        List<Path> before = FileTrees.files(module.path(""));

        assertThat(module.output()).isEqualTo("new");
        assertThat(FileTrees.files(module.path(""))).isEqualTo(before).contains(module.path("a.ppu"));
    }

    @Test
    void settingsReachTheCompiler() {
        module.file(
                        "a.pas",
                        "unit a; interface var S: string; implementation initialization S := {$IFDEF FPC_DELPHI}'delphi'{$ENDIF}; end.")
                .file("../headers/h.inc", "'header'")
                .file("../headers/never.pas", "unit never; broken")
                .unit("../more/extra", "", "'extra'")
                .unit("old/Broken", "missing", "''")
                .unit("Win32Only", "Windows", "''")
                .unit("test_x", "missing", "''")
                .app(
                        "a, extra",
                        "S, {$IFDEF FLAG}'flag'{$ENDIF}, SIZE, {$I h.inc}, extraValue, {$IFOPT R+}'checked'{$ENDIF}, {$IFDEF HERE}'here'{$ENDIF} {$IFDEF THERE}, 'there'{$ENDIF}")
                .with(settings -> settings.mode(SyntaxMode.DELPHI)
                        .defines(List.of(Define.parse("FLAG"), Define.parse("SIZE=42")))
                        .includeDirectories(List.of(folder.resolve("headers")))
                        .sourceDirectories(List.of(folder.resolve("more")))
                        .excludes(List.of("OLD\\**", "win32only", "**/test_*.pas"))
                        .compilerArgs(List.of("-Cr")));
        module.platforms = List.of(
                new PlatformRule(
                        "unix, !darwin",
                        Settings.builder()
                                .defines(List.of(Define.parse("HERE")))
                                .build()),
                new PlatformRule(
                        "windows",
                        Settings.builder()
                                .defines(List.of(Define.parse("THERE")))
                                .build()));

        assertThat(module.output()).isEqualTo("delphiflag42headerextracheckedhere");
    }

    @Test
    void oneUnitsModeDoesNotReachTheNextInItsBatch() {
        module.file(
                        "a.pas",
                        "unit a; {$mode delphi} interface const S = {$IFDEF FPC_OBJFPC}'wrong'{$ELSE}'delphi'{$ENDIF}; implementation end.")
                .unit("b", "a", "S + {$IFDEF FPC_OBJFPC}' objfpc'{$ELSE}' leaked'{$ENDIF}")
                .app("b", "bValue");

        assertThat(module.output()).isEqualTo("delphi objfpc");
    }

    @Test
    void specializationsComeOutTheSameOnAnyNumberOfThreads() throws IOException {
        List<List<Checksum>> outputs = new ArrayList<>();
        for (int threads : List.of(1, 8)) {
            module = new TestModule(folder.resolve("threads" + threads));
            module.threads = threads;
            for (int i = 0; i < 6; i++) {
                module.file(
                        "u" + i + ".pas",
                        "unit u" + i
                                + "; interface uses fgl; type T = class end; L = specialize TFPGList<T>; implementation begin"
                                + ";".repeat(60_000) + " end.");
            }
            module.build();
            outputs.add(FileTrees.files(module.layout().units()).stream()
                    .map(Checksum::ofFile)
                    .toList());
        }

        assertThat(outputs.get(0)).hasSize(12).isEqualTo(outputs.get(1));
    }

    @Test
    void aUnitMayBeAnothersTextUnderItsOwnName() {
        module.file(
                        "narrow.pas",
                        "unit narrow; interface const W = {$IFDEF WIDE}2{$ELSE}1{$ENDIF}; implementation end.")
                .file("wide.pas", "{$define WIDE}{$macro on}{$define narrow:=wide}{$I narrow.pas}")
                .app("narrow, wide", "narrow.W, wide.W");

        assertThat(module.output()).isEqualTo("12");
    }

    @Test
    void debugInformationNamesTheUsersOwnFiles() throws IOException {
        module = new TestModule(folder.resolve("a rather long folder name".repeat(2)));
        module.toolset = TestModule.RELEASE.with(BuildMode.DEBUG);
        module.file(
                        "Sub/Wide.PAS",
                        "\uFEFFunit Wide; interface procedure P;\nimplementation\n{$I BODY.inc}\nprocedure Q; begin end;\nend."
                                .getBytes(UTF_16LE))
                .file("inc/body.inc", "procedure P;\nbegin\nWriteLn\nend;")
                .file("app.pas", "uses wide;\nbegin\nP\nend.")
                .build();

        String said = ChildProcess.run(
                        List.of(
                                "gdb",
                                "-batch",
                                "-ex",
                                "info sources",
                                "-ex",
                                "list body.inc:3,3",
                                module.layout().binaries().resolve("app").toString()),
                        folder)
                .output();

        assertThat(said)
                .contains(
                        module.path("app.pas").toString(),
                        module.path("Sub/Wide.PAS").toString(),
                        module.path("inc/body.inc").toString(),
                        "3\tWriteLn")
                .doesNotContain("fpc-maven-");
    }
}

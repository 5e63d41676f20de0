package dev.fpcmaven.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.Define;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After an edit, exactly the right things are compiled. No file's time ever changes in these tests. */
class RebuildTest {
    @TempDir
    Path folder;

    private TestModule module;

    @BeforeEach
    void buildAChain() {
        module = new TestModule(folder.resolve("module"));
        module.unit("base", "", "'one'")
                .unit("mid", "base", "baseValue")
                .unit("other", "", "''")
                .app("mid", "midValue")
                .build();
    }

    @Test
    void withoutAChangeNothingIsTouched() throws IOException {
        Path program = module.layout().binaries().resolve("app");
        Files.setLastModifiedTime(program, FileTime.fromMillis(1000));
        Files.setLastModifiedTime(module.path("base.pas"), FileTime.from(Instant.now()));
        assertThat(module.compiled()).isEmpty();

        module.file("notes.txt", "a new file that nothing uses");
        assertThat(module.compiled()).isEmpty();
        assertThat(module.log.lines()).isEmpty();
        assertThat(Files.getLastModifiedTime(program).toMillis()).isEqualTo(1000);
    }

    @Test
    void aBodyEditRecompilesThatUnitAndRelinks() {
        module.replace("base.pas", "one", "two");

        assertThat(module.compiled()).containsExactly("base.pas", "app.pas");
        assertThat(module.run("app")).isEqualTo("two");
        assertThat(module.log.lines().get(0))
                .isEqualTo("[INFO] Compiling 1 of 3 units for " + module.toolset.target() + " (base.pas changed)");
    }

    @Test
    void anEditThatChangesNoCodeDoesNotRelink() {
        module.replace("base.pas", "end.", "end. // a comment");

        assertThat(module.compiled()).containsExactly("base.pas");
    }

    @Test
    void anInterfaceEditRecompilesItsUsers() {
        module.replace("base.pas", "interface", "interface const Added = 1;");

        assertThat(module.compiled()).containsExactly("base.pas", "mid.pas", "app.pas");
        assertThat(module.log.text()).contains("(unit base changed)");
    }

    @Test
    void anInlineBodyReachesThroughAnotherInlineInAnotherModule() {
        TestModule library = new TestModule(folder.resolve("library"));
        library.product = Product.UNITS;
        library.file(
                        "deep.pas",
                        "unit deep; interface function D: integer; inline; implementation function D: integer; begin D := 1 end; end.")
                .file(
                        "near.pas",
                        "unit near; interface uses deep; function N: integer; inline; implementation function N: integer; begin N := D end; end.");
        module.unit("base", "near", "Chr(48 + N)").upstream = TestModule.upstreamOf(library.build());
        assertThat(module.output()).isEqualTo("1");

        module.upstream = TestModule.upstreamOf(
                library.replace("deep.pas", "D := 1", "D := 2").build());
        assertThat(module.output()).isEqualTo("2");
    }

    @Test
    void aGenericBodyReachesItsSpecializations() {
        module.file(
                        "box.pas",
                        "unit box; interface type generic TBox<T> = class class function Name: string; end; implementation class function TBox.Name: string; begin Result := 'one' end; end.")
                .unit("base", "box", "specialize TBox<integer>.Name")
                .build();

        assertThat(module.replace("box.pas", "one", "two").output()).isEqualTo("two");
    }

    @Test
    void aNestedIncludeAndOneThatNewlyHidesItAreSeen() {
        module.unit("base", "", "{$I outer.inc}")
                .file("outer.inc", "{$I inner.inc}")
                .file("far/inner.inc", "'one'")
                .build();
        assertThat(module.replace("far/inner.inc", "one", "two").output()).isEqualTo("two");
        assertThat(module.log.text()).contains("(inner.inc changed)");

        assertThat(module.file("inner.inc", "'beside'").output()).isEqualTo("beside");
        assertThat(module.file("unix/inner.inc", "'unix'").output()).isEqualTo("unix");
        assertThat(module.delete("unix/inner.inc").output()).isEqualTo("beside");
    }

    @Test
    void aFileOutsideTheSourceFoldersThatNewlyHidesAnotherIsSeen() {
        module.unit("base", "", "{$I ../shared/value}")
                .file("../shared/value.pas", "'pas'")
                .build();

        assertThat(module.file("../shared/value.inc", "'inc'").output()).isEqualTo("inc");
    }

    @Test
    void aUnitThatNewlyHidesABundledOneIsSeenAndSoIsItsRemoval() {
        module.unit("base", "md5", "MD5Print(MD5String(''))");
        assertThat(module.output()).startsWith("d41d8cd9");

        module.file("md5.pas", "unit md5; interface type MD5Print = string; MD5String = string; implementation end.");
        assertThat(module.output()).isEmpty();
        assertThat(module.delete("md5.pas").output()).startsWith("d41d8cd9");
    }

    @Test
    void deletedRenamedAndMovedSourcesTakeTheirOutputAlong() throws IOException {
        Path notOurs = Files.writeString(module.layout().binaries().resolve("settings.ini"), "the user's");
        module.delete("other.pas")
                .delete("base.pas")
                .unit("moved/base", "", "'moved'")
                .delete("app.pas")
                .file("tool.pas", "uses mid; begin WriteLn(midValue) end.")
                .build();

        assertThat(module.run("tool")).isEqualTo("moved");
        assertThat(FileTrees.names(module.layout().units())).containsExactly("base.o", "base.ppu", "mid.o", "mid.ppu");
        assertThat(FileTrees.names(module.layout().binaries())).containsExactly("settings.ini", "tool");

        assertThat(module.delete("moved/base.pas").failure()).contains("Can't find unit base");
        assertThat(FileTrees.files(module.layout().binaries()))
                .as("no old program is left to run")
                .containsExactly(notOurs);
    }

    @Test
    void definesAndOptionsCount() {
        module.unit("base", "", "{$IFDEF X}'x'{$ELSE}'-'{$ENDIF} + {$IFOPT R+}'r'{$ELSE}'-'{$ENDIF}")
                .build();

        assertThat(module.with(settings -> settings.defines(List.of(Define.parse("X"))))
                        .output())
                .isEqualTo("x-");
        assertThat(module.log.text()).contains("(defines or options changed)");
        assertThat(module.with(settings -> settings.compilerArgs(List.of("-Cr")))
                        .output())
                .isEqualTo("-r");
    }

    @Test
    void anEnvironmentValueAndTheTimestampCount() {
        module.unit("base", "", "{$I %Flavour%} + ' ' + {$I %DATE%} + ' ' + {$I %TIME%}");
        for (String flavour : List.of("it's", "mint")) {
            Map<String, String> environment = new HashMap<>(System.getenv());
            environment.put("FLAVOUR", flavour.replace("'", ""));
            module.options =
                    TestModule.withEnvironment(environment).at(Optional.of(Instant.parse("2031-02-03T04:05:06Z")));
            assertThat(module.output()).isEqualTo(flavour.replace("'", "") + " 2031/02/03 04:05:06");
        }
        assertThat(module.log.text()).contains("(%FLAVOUR% changed)");
        assertThat(module.compiled()).isEmpty();
    }

    @Test
    void aFormOrAnObjectFileRelinksWithoutRecompiling() throws IOException {
        module.file(
                        "Form.pas",
                        "unit Form; interface {$R *.lfm} {$L ..\\C\\answer.o} function Answer: integer; cdecl; external name 'answer'; implementation end.")
                .file("form.LFM", "object Form: TForm\n  Caption = 'first'\nend\n")
                .file("app.pas", """
                        uses Classes, Form;
                        var S: TStringStream;
                        begin
                          S := TStringStream.Create('');
                          ObjectBinaryToText(TResourceStream.Create(HInstance, 'TForm', RT_RCDATA), S);
                          WriteLn(S.DataString, Answer)
                        end.""");
        compileC(1);
        assertThat(module.output()).contains("first").endsWith("1");

        assertThat(module.replace("form.LFM", "first", "other").compiled()).containsExactly("app.pas");
        assertThat(module.run("app")).contains("other");

        compileC(2);
        assertThat(module.compiled()).containsExactly("app.pas");
        assertThat(module.run("app")).endsWith("2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"units/base.o", "units/mid.ppu", "bin/app"})
    void outputThatWasDamagedOrDeletedIsMadeAgain(String output) throws IOException {
        Path file = (output.startsWith("bin")
                        ? module.layout().binaries()
                        : module.layout().units())
                .resolve(output.replaceAll(".*/", ""));
        byte[] good = Files.readAllBytes(file);
        byte[] bad = good.clone();
        bad[bad.length / 2] ^= 1;

        Files.write(file, bad);
        assertThat(module.compiled()).hasSize(1);
        assertThat(module.log.text()).contains(FileTrees.name(file) + " is missing or was altered");
        Files.delete(file);
        module.build();

        assertThat(file).hasBinaryContent(good);
    }

    @Test
    void damagedStateMeansARebuild() throws IOException {
        Path state = module.layout().work().resolve("state");
        Files.write(state, Arrays.copyOf(Files.readAllBytes(state), 100));
        module.delete("other.pas").replace("base.pas", "one", "two");

        assertThat(module.output()).isEqualTo("two");
        assertThat(FileTrees.names(module.layout().units())).noneMatch(name -> name.startsWith("other"));
    }

    @Test
    void anErrorAndItsFixCostOnlyThatUnit() {
        module.replace("base.pas", "'one'", "broken").failure();

        assertThat(module.replace("base.pas", "broken", "'two'").compiled()).containsExactly("base.pas", "app.pas");
        assertThat(module.run("app")).isEqualTo("two");
    }

    @Test
    void theCompilersConfigurationAndItsInstalledUnitsCount() {
        TestModule installed = new TestModule(folder.resolve("installed")).unit("vendor", "", "'v1'");
        installed.product = Product.UNITS;
        installed.build();
        String configuration = "-Fu" + installed.layout().units() + "\n#IFDEF FPC\n#ENDIF\n";
        module.installations = Installations::new;
        module.toolset = TestModule.RELEASE.plus(List.of("@" + module.path("../site.cfg")));
        module.file("../site.cfg", configuration)
                .unit("base", "vendor", "vendorValue {$IFDEF SITE} + ' site' {$ENDIF}");
        assertThat(module.output()).isEqualTo("v1");

        installed.replace("vendor.pas", "v1", "v2").build();
        assertThat(module.output()).isEqualTo("v2");

        assertThat(module.file("../site.cfg", configuration + "-dSITE\n").output())
                .isEqualTo("v2 site");
        assertThat(module.log.text()).contains("the compiler, its configuration or its RTL changed");
    }

    @Test
    void aForcedBuildCompilesEverything() {
        module.options = TestModule.FORCED;

        assertThat(module.compiled()).hasSize(4);
    }

    private void compileC(int answer) throws IOException {
        module.file("../c/answer.c", "int answer(void) { return " + answer + "; }");
        assertThat(ChildProcess.run(List.of("gcc", "-c", "answer.c"), module.path("../c"))
                        .exitCode())
                .isZero();
    }
}

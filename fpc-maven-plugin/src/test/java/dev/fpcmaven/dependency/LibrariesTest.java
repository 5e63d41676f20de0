package dev.fpcmaven.dependency;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.artifact.Descriptor;
import dev.fpcmaven.artifact.PublishedSources;
import dev.fpcmaven.artifact.UnitsIndex;
import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.archive.Archive;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Distribution;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibrariesTest {
    @TempDir
    Path folder;

    @Test
    void includesFormsResourcesAndObjectsTravelAndNothingElseDoes() throws IOException {
        TestModule library = module("library")
                .file("NoCode.pas", "unit NoCode; interface {$R *.lfm} implementation end.")
                .file("nocode.lfm", "object Form: TShown\nend\n")
                .file("Api.pas", """
                        unit Api; interface uses NoCode; {$R data\\Text.RES} {$L ..\\static\\answer.o} {$IFDEF WINDOWS} {$L ..\\static\\win.obj} {$ENDIF}
                        const Os = {$I os.inc}; Shared = {$I ../../common/shared.txt};
                        function Answer: integer; cdecl; external name 'answer'; implementation end.""")
                .file("unix/os.inc", "'unix'")
                .file("win/os.inc", "'windows'")
                .file("../../common/shared.txt", "'shared'")
                .file("../static/answer.c", "int answer(void) { return 42; }")
                .file("../static/win.obj", "")
                .file("data/script", "GREETING RCDATA { \"hello\" }")
                .file("secrets.txt", "")
                .file("Api.o", "")
                .file("backup/Api.pas", "");
        ChildProcess.run(List.of("gcc", "-c", "answer.c"), library.path("../static"));
        ChildProcess.run(List.of("fpcres", "script", "-of", "res", "-o", "text.res"), library.path("data"));
        Published published = Published.of(library, Distribution.SOURCE);
        FileTrees.delete(library.path(""));
        FileTrees.delete(folder.resolve("common"));
        TestModule app = module("app")
                .app(
                        "Api",
                        "Os, Shared, Answer, FindResource(HInstance, 'TShown', RT_RCDATA) <> 0, SizeofResource(HInstance, FindResource(HInstance, 'GREETING', RT_RCDATA))");

        Published.resolve(app, published);

        assertThat(app.output()).isEqualTo("unixshared42TRUE5");
        assertThat(Archive.names(published.jar(), ""))
                .containsExactly(
                        Descriptor.ENTRY,
                        "sources/common/shared.txt",
                        "sources/library/src/Api.pas",
                        "sources/library/src/NoCode.pas",
                        "sources/library/src/data/text.res",
                        "sources/library/src/nocode.lfm",
                        "sources/library/src/unix/os.inc",
                        "sources/library/src/win/os.inc",
                        "sources/library/static/answer.o",
                        "sources/library/static/win.obj");
    }

    @Test
    void aDependencysUnitWinsOverABundledOneForOtherDependenciesToo() throws IOException {
        Published user = Published.of(module("user").unit("user", "md5", "MD5Print(MD5String(''))"), Distribution.BOTH);
        Published replacement = Published.of(
                module("md5")
                        .file(
                                "MD5.pas",
                                "unit MD5; interface type MD5Print = string; MD5String = string; implementation end."),
                Distribution.SOURCE);
        TestModule app = module("app").app("user, md5", "'<', userValue, MD5Print('ours'), '>'");

        Published.resolve(app, user, replacement);

        assertThat(app.output()).isEqualTo("<ours>");
    }

    @Test
    void aModuleMayNotTakeTheNameOfADependencysUnit() throws IOException {
        TestModule app = module("app").unit("LOG", "", "''").app("log", "1");
        app.build();

        Published.resolve(app, Published.of(module("logging").unit("Log", "", "''"), Distribution.SOURCE));

        assertThat(app.failure()).contains("both in this module (" + app.path("LOG.pas") + ") and in test:logging:1");
    }

    @Test
    void prebuiltUnitsAreUsedOnlyWhileTheyFit() throws IOException {
        Published base = base("1", "");
        Published mid = mid(base, Distribution.BOTH);
        TestModule app = module("app").app("mid", "midValue");

        assertThat(Published.resolve(app, mid, base)).doesNotContain("test:mid");
        assertThat(app.output()).isEqualTo("1");

        // Only an inline body differs, which the compiler's own checksums do not show.
        assertThat(Published.resolve(app, mid, base("2", ""))).contains("Compiling 1 unit of test:mid:1");
        assertThat(app.output()).isEqualTo("2");
    }

    @Test
    void sourceServesWhenPrebuiltUnitsCannotBeFetched() throws IOException {
        Published library = Published.of(module("library").unit("a", "", "'a'"), Distribution.BOTH);
        Map<String, Path> unreachable = new HashMap<>() {
            @Override
            public Path get(Object classifier) {
                throw new BuildException("Connection refused");
            }
        };
        TestModule app = module("app").app("a", "aValue");

        assertThat(Published.resolve(app, new Published(library.coordinates(), library.jar(), unreachable)))
                .contains("[WARNING] Using the source", "Connection refused");
        assertThat(app.output()).isEqualTo("a");
    }

    @Test
    void closedSourceHoldsNoSourceAndWorksInADebugBuild() throws IOException {
        Published base = base("1", "");
        Published mid = mid(base, Distribution.UNITS);
        TestModule app = module("app").app("mid", "midValue");
        app.toolset = TestModule.RELEASE.with(BuildMode.DEBUG);

        Published.resolve(app, mid, base);

        assertThat(app.output()).isEqualTo("1");
        assertThat(Archive.names(mid.jar(), "")).containsExactly(Descriptor.ENTRY);
        assertThat(Archive.names(mid.zips().values().iterator().next(), ""))
                .containsExactly(UnitsIndex.ENTRY, "mid.o", "mid.ppu");
    }

    @Test
    void closedSourceThatDoesNotFitSaysWhatWasNeededAndWhatExists() throws IOException {
        Published base = base("1", "");
        Published mid = mid(base, Distribution.UNITS);
        TestModule app = module("app");

        for (Published other : List.of(base("2", ""), base("1", "const Added = 1;"))) {
            assertThatThrownBy(() -> Published.resolve(app, mid, other))
                    .hasMessageContainingAll(
                            "test:mid:1 is published without source", "unit base as it was in test:base:1");
        }
        String needed = mid.zips().keySet().iterator().next();
        String older = UnitsIndex.classifier(app.toolset.target(), "3.0.4");
        mid.zips().put(older, mid.zips().remove(needed));
        assertThatThrownBy(() -> Published.resolve(app, mid, base))
                .hasMessageContainingAll("no prebuilt units for " + needed, "It has: " + older);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-dNEW", "-dRATE:=2", "-Cr", "-Mdelphi"})
    void closedSourceDoesNotFitTheSameTextWithOtherSettings(String option) throws IOException {
        TestModule base = module("base").file("base.pas", """
unit base; interface function B: char; inline; implementation
function B: char; begin B := {$IF defined(NEW) or defined(RATE) or defined(FPC_DELPHI)} '2' {$ELSE} {$IFOPT R+} '3' {$ELSE} '1' {$ENDIF} {$ENDIF} end; end.""");
        Published mid = mid(Published.of(base, Distribution.SOURCE), Distribution.UNITS);
        base.settings = CompilerArguments.interpret(List.of(option), base.root, new InputRecord());
        Published other = Published.of(base, Distribution.SOURCE);

        assertThatThrownBy(() -> Published.resolve(module("app"), mid, other))
                .hasMessageContaining("do not fit this build");
    }

    @Test
    void closedSourceDoesNotFitABuildModeThatChangesTheCodeThatItInlined() throws IOException {
        Published base = Published.of(module("base").file("base.pas", """
unit base; interface function B: char; inline; implementation function B: char; begin B := {$IFOPT C+} '2' {$ELSE} '1' {$ENDIF} end; end."""), Distribution.SOURCE);
        Published mid = mid(base, Distribution.UNITS);
        TestModule app = module("app");
        app.toolset = TestModule.RELEASE.with(BuildMode.DEBUG);

        assertThatThrownBy(() -> Published.resolve(app, mid, base)).hasMessageContaining("do not fit this build");
    }

    @Test
    void sourcesWithEqualChecksumsHaveOtherDigests() throws IOException {
        // Adding the product of both CRCs' polynomials to a text changes neither CRC.
        BigInteger product = BigInteger.ZERO;
        for (int bit = 0; bit <= 32; bit++) {
            product = (0x1DB710641L >> bit & 1) == 0
                    ? product
                    : product.xor(BigInteger.valueOf(0x105EC76F1L).shiftLeft(bit));
        }
        byte[] first = "unit a; interface implementation end. 0123456789".getBytes(ISO_8859_1);
        byte[] second = first.clone();
        for (int i = 0; i < 9; i++) {
            second[first.length - 9 + i] ^= product.shiftRight(8 * i).byteValue();
        }
        assertThat(Checksum.of(second)).isEqualTo(Checksum.of(first));

        List<String> digests = new ArrayList<>();
        for (byte[] text : List.of(first, second)) {
            digests.add(
                    PublishedSources.of(module("library").file("a.pas", text).spec(), Map.of(), new InputRecord())
                            .digest()
                            .published());
        }

        assertThat(digests).doesNotHaveDuplicates();
    }

    @Test
    void damagedSourcesInTheCacheAreUnpackedAgain() throws IOException {
        Published base = base("1", "");
        TestModule app = module("app").app("base", "B");
        app.cache = Optional.of(new UnitCache(folder.resolve("cache"), 1L << 30));
        Published.resolve(app, base);
        Path unpacked =
                app.cache.get().unpackedFolder(Digest.ofFile(base.jar())).resolve("sources/src/base.pas");
        Files.writeString(unpacked, Files.readString(unpacked).replace("'1'", "'9'"));

        Published.resolve(app, base);

        assertThat(app.output()).isEqualTo("1");
    }

    @Test
    void aLibraryThatNoConsumerCouldUseIsNotPackaged() {
        TestModule library =
                module("library").unit("a", "", "''").with(settings -> settings.compilerArgs(List.of("-k-lm")));

        assertThatThrownBy(() -> Published.of(library, Distribution.SOURCE))
                .hasMessageContainingAll("cannot be published as source", "-k-lm");
    }

    private Published base(String version, String more) throws IOException {
        return Published.of(
                module("base")
                        .file(
                                "base.pas",
                                "unit base; interface " + more
                                        + " function B: char; inline; implementation function B: char; begin B := '"
                                        + version + "' end; end."),
                Distribution.SOURCE);
    }

    private Published mid(Published base, Distribution distribution) throws IOException {
        TestModule mid = module("mid").unit("mid", "base, SysUtils", "Trim(B)");
        Published.resolve(mid, base);
        return Published.of(mid, distribution);
    }

    private TestModule module(String name) {
        return new TestModule(folder.resolve(name));
    }
}

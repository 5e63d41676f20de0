package dev.fpcmaven.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user is told. */
class MessagesTest {
    @TempDir
    Path folder;

    private TestModule module;

    @BeforeEach
    void create() {
        module = new TestModule(folder);
    }

    @Test
    void anErrorPointsAtTheUsersFileInMavensForm() {
        module.file("shop/Cart.pas", "unit Cart;\ninterface implementation\n{$I BODY}\nend.")
                .file("inc/body.inc", "procedure P;\nbegin\n    Totl := 1\nend;");

        assertThat(module.failure().lines())
                .containsExactly(
                        "Compilation failed:", module.path("inc/body.inc") + ":[3,5] Identifier not found \"Totl\"");
        assertThat(module.log.lines())
                .containsExactly("[INFO] Compiling 1 unit for " + module.toolset.target() + " (no earlier build)");
    }

    @Test
    void columnsAreTheUsersAfterARewrittenDirective() {
        String line = "unit a; {$mode delphi} interface {$I e.inc} const X = Missing; implementation end.";
        module.file("a.pas", line).file("far/away/e.inc", "");
        String plain = line.replace("{$mode delphi}", " ".repeat(14)).replace("{$I e.inc}", " ".repeat(10));

        String rewritten = module.failure();

        assertThat(rewritten)
                .contains("Missing")
                .isEqualTo(module.file("a.pas", plain).failure());
    }

    @Test
    void aBrokenUnitFailsTheBuildEvenIfNothingUsesIt() {
        module.product = Product.UNITS;
        module.file("typo.pas", "unti typo; interface implementation end.");
        assertThat(module.failure()).contains(module.path("typo.pas") + ":[1,");

        module.delete("typo.pas").unit("unused", "", "nonsense");
        assertThat(module.failure()).contains("Identifier not found \"nonsense\"");
    }

    @Test
    void aWarningIsShownAndFailsTheBuildOnRequestEveryTime() {
        module.cache = Optional.of(new UnitCache(folder.resolve("cache"), 1L << 30));
        module.file(
                        "a.pas",
                        "unit a; interface implementation\nprocedure P; var i: integer; begin WriteLn(i) end; end.")
                .build();
        String warning =
                "[WARNING] " + module.path("a.pas") + ":[2,45] Local variable \"i\" does not seem to be initialized";
        assertThat(module.log.lines()).contains(warning);

        module.clean();
        assertThat(module.compiled()).isEmpty();
        assertThat(module.log.lines()).as("from the cache").contains(warning);

        module.options = BuildOptions.defaults().failingOnWarning(true);
        assertThat(module.failure()).contains("1 warning", "failOnWarning");
        assertThat(module.failure()).contains("failOnWarning");
    }

    @Test
    void aDeprecatedUnitIsWarnedOfWhereItIsUsedAndOnlyThere() {
        module.file("old.pas", "unit old deprecated; {$warnings off} interface implementation end.")
                .build();
        assertThat(module.log.text()).doesNotContain("WARNING");

        module.replace("old.pas", "interface", "interface const X = 1;")
                .unit("user", "old", "''")
                .build();
        assertThat(module.log.lines())
                .filteredOn(line -> line.contains("deprecated"))
                .singleElement()
                .asString()
                .contains("user.pas:[1,");
    }

    @Test
    void theConfigurationFilesOwnWordsAreNotShown() {
        module.file("../site.cfg", "#IFDEF FPC\n#WRITE Compiling Site Version\n#ENDIF\n")
                .app("", "1")
                .with(settings -> settings.compilerArgs(List.of("@" + folder.resolve("site.cfg"))))
                .build();

        assertThat(module.log.lines()).singleElement().asString().startsWith("[INFO] Linking app");
    }

    @Test
    void linkerErrorsAreKept() {
        module.file("app.pas", "procedure Nowhere; cdecl; external name 'no_such_symbol'; begin Nowhere end.");

        assertThat(module.failure())
                .contains("app.o", "undefined reference to `no_such_symbol'")
                .doesNotContain(".fpc/");
    }

    @Test
    void aMissingSystemLibraryIsExplained() {
        module.file("app.pas", "{$linklib nosuchthing} begin end.");

        assertThat(module.failure()).contains("The system library nosuchthing is missing", "libnosuchthing-dev");
    }

    @Test
    void aMissingUnitIsExplained() {
        module.unit("gui", "Windows", "''");
        assertThat(module.failure())
                .contains(module.path("gui.pas") + ":[1,", "belongs to windows", "<exclude>gui.pas</exclude>");

        module.unit("gui", "native", "''").unit("win64/native", "", "''");
        assertThat(module.failure())
                .contains(module.path("win64/native.pas") + " is in a folder named after another platform");

        module.unit("gui", "old", "''").unit("old", "", "''").with(settings -> settings.excludes(List.of("old.pas")));
        assertThat(module.failure()).contains(module.path("old.pas") + " is left out by <excludes>");

        module.unit("gui", "Nowhere", "''");
        assertThat(module.failure()).contains("Unit Nowhere is not in this module's sources", "<dependency>");
    }

    @Test
    void twoUnitsOfOneNameAreBothNamed() {
        module.unit("one/Log", "", "''").unit("two/log", "", "''");

        assertThat(module.failure()).contains(module.path("one/Log.pas") + " and " + module.path("two/log.pas"));
    }

    @Test
    void anOsFolderAndACpuFolderTie() {
        module.unit(module.toolset.target().os() + "/a", "", "''")
                .unit(module.toolset.target().cpu() + "/a", "", "''");

        assertThat(module.failure()).contains("Unit a is in more than one file");
    }

    @Test
    void anAmbiguousIncludeIsAnErrorOnlyWhereItIsCompiled() {
        module.file("one/x.inc", "1")
                .file("two/X.inc", "2")
                .file("app.pas", "const Off = false; begin WriteLn({$IF Off}{$I x.inc}{$ELSE}0{$ENDIF}) end.");
        assertThat(module.output()).isEqualTo("0");

        module.replace("app.pas", "false", "true");
        assertThat(module.failure())
                .contains(
                        module.path("app.pas") + ":[1,", module.path("one/x.inc") + " or " + module.path("two/X.inc"));
    }

    @Test
    void aMissingIncludeOrFormIsExplained() {
        module.app("", "{$I gone.inc}");
        assertThat(module.failure()).contains("Cannot open include file \"gone.inc\"", "<includeDirectories>");

        module.app("", "1").file("form.pas", "unit form; interface implementation {$R *.lfm} end.");
        assertThat(module.failure())
                .contains(module.path("form.pas") + ":[1,37] Resource file \"*.lfm\" is not beside");
    }

    @Test
    void aUnitInAFileOfAnotherNameIsExplained() {
        module.file("copy of cart.pas", "unit Cart; interface implementation end.");

        assertThat(module.failure()).contains("copy of cart.pas holds the unit Cart");
    }

    @Test
    void replacingAUnitThatABundledOneNeedsIsExplained() {
        module.unit("fpjson", "", "''").app("jsonparser", "1");

        assertThat(module.failure())
                .containsIgnoringCase("compiled against the compiler's own unit fpjson")
                .contains(module.path("fpjson.pas").toString())
                .doesNotContainIgnoringCase("checksum changed");
    }

    @Test
    void aTargetWithoutAnRtlIsExplained() {
        module.app("", "1");
        module.toolset = new Toolset(
                TestModule.COMPILER,
                new Target(TestModule.COMPILER.host().cpu(), "haiku"),
                BuildMode.RELEASE,
                List.of());
        assertThat(module.failure()).contains("no run-time library for " + module.toolset.target());

        module.toolset = new Toolset(TestModule.COMPILER, Target.parse("m68k-amiga"), BuildMode.RELEASE, List.of());
        assertThat(module.failure()).contains("no compiler for the processor m68k");
    }

    @Test
    void aBadOptionIsNamed() {
        module.app("", "1").with(settings -> settings.compilerArgs(List.of("-Ononsense")));

        assertThat(module.failure()).contains("-Ononsense", "<compilerArgs>");
    }

    @Test
    void aMissingCompilerSaysHowToInstallOne() {
        assertThatThrownBy(() -> FpcCompiler.find("no-such-fpc", folder))
                .hasMessageContainingAll("no-such-fpc", "apt install fpc", "fpc.executable");
        assertThatThrownBy(() -> FpcCompiler.find("true", folder))
                .hasMessageContaining("does not answer as the Free Pascal compiler does");
    }

    @Test
    void sourcesPastTheLimitsAreRefused() throws IOException {
        for (int level = 0; level < 25; level++) {
            module.file("i" + level + ".inc", ("{$I i" + (level + 1) + ".inc}").repeat(2));
        }
        module.file("i25.inc", "").app("", "{$I i0.inc}1");
        assertThat(module.failure()).contains("more than 50,000 times");

        module.file("i0.inc", "{$I i0.inc}");
        assertThat(module.failure()).contains("nested deeper than the limit of 32", "includes itself");

        try (RandomAccessFile huge = new RandomAccessFile(module.path("i0.inc").toFile(), "rw")) {
            huge.setLength(SourceText.SIZE_LIMIT + 1L);
        }
        assertThat(module.failure()).contains("i0.inc is larger than the limit of 64 MB");
    }

    @Test
    void theErrorsOfEveryFailedBatchAreShown(@TempDir Path root) {
        TestModule programs = new TestModule(root);
        programs.threads = 1;
        List<String> names = List.of("a", "b", "c", "d");
        names.forEach(name -> programs.file(name + ".pas", "program " + name + "; begin Unknown_" + name + " end."));

        assertThat(programs.failure())
                .containsOnlyOnce("Compilation failed")
                .contains(names.stream().map(name -> "Unknown_" + name).toList());
    }
}

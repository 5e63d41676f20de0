package dev.fpcmaven.engine.asfpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.engine.api.Product;
import dev.fpcmaven.engine.cache.UnitCache;
import dev.fpcmaven.io.FileTrees;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Valid sources in which a scan could miss a file or a unit. */
class UnforeseenTest extends BothCompilers {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{$asmmode intel} procedure P; assembler; asm mov al, \"{\" end; const N = {$I five.inc}; { } begin WriteLn(N) end.",
                "{$macro on} {$define FIVE := {$I five.inc}} begin WriteLn(FIVE) end.",
                "{$macro on} {$define A := B} {$define B := {$I five.inc}} begin WriteLn(A) end.",
                "begin WriteLn({$R+,Q+,I five.inc}) end.",
                "const C = ^{; N = {$I five.inc}; { } begin WriteLn(N) end.",
                "const On = 1; begin WriteLn({$if On = 1}{$I five.inc}{$else}{$I absent.inc}{$endif}) end.",
            })
    void anIncludeIsFoundAndFollowed(String body) {
        module.file("app.pas", "program app; " + body + "\n").file("five.inc", "5\n");
        prints("5");
        assertThat(module.compiled()).isEmpty();

        module.file("five.inc", "6\n");
        prints("6");
    }

    @Test
    void anIncludeAfterTheEndIsRead() {
        module.file("tail.pas", "unit tail; interface const N = 5; implementation end.\n{$I nothing.inc}\n")
                .file("nothing.inc", "{ }\n")
                .app("tail", "N");

        prints("5");
    }

    @Test
    void aUnitThatAMacroNamesIsFollowed() {
        module.file(
                "app.pas",
                "program app; {$macro on} {$define BACKEND := real_one} uses BACKEND; begin WriteLn(real_oneValue) end.");
        for (String value : List.of("first", "second")) {
            module.unit("real_one", "", "'" + value + "'");
            prints(value);
        }
    }

    @Test
    void aDefaultNamespaceCompletesNames() {
        options("-FNshop");
        module.unit("cart", "prices", "shoppricesValue").app("cart", "cartValue");
        for (String value : List.of("14", "15")) {
            module.unit("shop.prices", "", "'" + value + "'");
            prints(value);
        }
    }

    @Test
    void aLoopKeepsItsInAfterAConditionalUsesClause() {
        module.file("letters.pas", """
    unit letters; interface const Wanted = False; var All: string; C: Char;
    implementation {$if Wanted} uses SysUtils; {$endif}
    initialization for C in 'ab' do All := All + C end.
    """).app("letters", "All");

        prints("ab");
    }

    @Test
    void aSourceOnTheUnitPathIsCompiledAndFollowed() {
        options("-Fulib");
        module.app("hidden", "hiddenValue");
        for (String value : List.of("one", "two")) {
            module.unit("../lib/hidden", "", "'" + value + "'");
            prints(value);
        }
        assertThat(FileTrees.names(module.path("../lib"))).containsExactly("hidden.pas");
    }

    @Test
    void aSourceThatAUnitPathDirectiveNamesIsCompiledAndFollowed() {
        module.file("app.pas", "program app; {$unitpath ../lib} uses hidden; begin WriteLn(hiddenValue) end.");
        for (String value : List.of("one", "two")) {
            module.unit("../lib/hidden", "", "'" + value + "'");
            prints(value);
        }
    }

    @Test
    void aFileThatIsNoPascalFailsAndAFragmentDoesNot() {
        module.app("", "1").file("fragment.pas", "procedure Later; begin end;").build();

        module.file("open.pas", "{ a { b }\nunit open; interface implementation end.");

        assertThat(module.failure()).contains("open.pas:[1,1]", "never closed");
    }

    /** The scan cannot tell which of the two names the macro ends up with. */
    private static final String PICKS_BY_MACRO =
            "{$macro on} {$define LOG := loud} {$ifopt D-} {$define LOG := quiet} {$endif}";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aProgramHasTheEditOfAUnitThatTheScanMissed(boolean cached) {
        module.cache = Optional.of(new UnitCache(module.root.resolveSibling("cache"), 1L << 30))
                .filter(any -> cached);
        module.unit("loud", "", "'loud'")
                .file("app.pas", "program app; " + PICKS_BY_MACRO + " uses LOG; begin WriteLn(quietValue) end.");
        for (String value : List.of("one", "two")) {
            module.unit("quiet", "", "'" + value + "'");
            prints(value);
            assertThat(module.compiled()).isEmpty();
            module.clean();
            prints(value);
        }
    }

    @Test
    void aSharedLibraryIsLinkedAgainAfterTheEditOfAUnitThatTheScanMissed() {
        module.product = Product.SHARED_LIBRARIES;
        module.unit("loud", "", "'loud'")
                .unit("quiet", "", "'one'")
                .file("plug.pas", "library plug; " + PICKS_BY_MACRO + " uses LOG; begin quietValue end.")
                .build();

        assertThat(module.replace("quiet.pas", "one", "two").compiled()).containsExactly("quiet.pas", "plug.pas");
    }

    @Test
    void anErrorThatComesOfLoadingAnOldUnitIsNotTheUsers() {
        module.unit("loud", "", "''").unit("quiet", "", "'one'").app("", "1").build();
        module.replace("quiet.pas", "interface", "interface const Added = 7;")
                .file("app.pas", "program app; " + PICKS_BY_MACRO + " uses LOG; begin WriteLn(Added) end.");

        prints("7");
    }

    @Test
    void aProgramFollowsAnIncludeFromAnywhereThatTheScanMissed() {
        Path far = module.root.resolveSibling("far.inc");
        module.file(
                "app.pas",
                "program app; {$macro on} {$define N := 1} {$ifopt D-} {$define N := {$I " + far
                        + "}} {$endif} begin WriteLn(N) end.");
        for (String value : List.of("5", "6")) {
            module.file(far.toString(), value + "\n");
            prints(value);
        }
    }

    @Test
    void aUnitThatIsOnlyPossiblyUsedNeedNotCompile() {
        options("-Fulib");
        module.file("../lib/pool.pas", "unit pool; interface nonsense\nimplementation end.\n")
                .file("config.pas", "unit config; interface const Pooled = False; implementation end.")
                .file(
                        "client.pas",
                        "unit client; interface uses config; const N = 5; implementation {$if Pooled} uses pool; {$endif} end.")
                .app("client", "N");
        prints("5");
        assertThat(module.compiled()).isEmpty();

        module.replace("config.pas", "False", "True");
        assertThat(fails()).contains("pool.pas");

        module.unit("../lib/pool", "", "''");
        prints("5");

        module.replace("config.pas", "True", "False")
                .file("../lib/pool.pas", "unit pool; interface nonsense\nimplementation end.\n");
        prints("5");
    }

    @Test
    void aUnitThatWasDoneWithoutComesBackWhenTheCompilerAsksForIt() {
        module.file("../far/away.pas", "unit away; interface nonsense")
                .file(
                        "app.pas",
                        "uses {$ifopt D-} away in '../far/away.pas', {$endif} strings; begin WriteLn(awayValue) end.");
        assertThat(module.failure()).contains("away.pas");

        assertThat(module.unit("../far/away", "", "'back'").output()).isEqualTo("back");
        assertThat(module.replace("app.pas", "begin", "begin Typo;").failure()).contains("Typo");
        assertThat(module.log.details())
                .as("the program's own mistake casts no doubt on it")
                .noneMatch(line -> line.startsWith("Trying without"));
    }

    @Test
    void whatAMacroInsertsOrLinksIsFollowed() {
        module.file(
                "app.pas",
                "{$macro on} {$define TAG := (*$I %BUILD_TAG%*)} {$define LINK := (*$L ../v.o*)} LINK var v: LongInt; external name 'v'; begin WriteLn(TAG, v) end.");
        for (String step : List.of("a1", "b1", "b2")) {
            module.file("../v.s", ".data\n.globl v\nv: .long " + step.charAt(1) + "\n");
            run("as", "v.s", "-o", "v.o");
            module.options = TestModule.withEnvironment(
                    Map.of("PATH", System.getenv("PATH"), "BUILD_TAG", step.substring(0, 1)));
            assertThat(module.output()).isEqualTo(step);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "uses {$if declared(Foo)} far in '../a/far.pas' {$else} far in '../b/far.pas' {$endif};",
                "{$if declared(Foo)} {$unitpath a} {$else} {$unitpath b} {$endif} uses far;",
                "{$if declared(Foo)} {$includepath a} {$else} {$includepath b} {$endif} const farValue = {$I far.inc};"
            })
    void aPathUnderAConditionThatTheScanCannotDecideIsNeverGuessed(String choice) {
        for (String folder : List.of("a", "b")) {
            module.unit("../" + folder + "/far", "", "'" + folder + "'")
                    .file("../" + folder + "/far.inc", "'" + folder + "'");
        }

        assertThat(module.file("app.pas", "program app; " + choice + " begin WriteLn(farValue) end.")
                        .failure())
                .containsAnyOf("cannot follow", "could be");
        assertThat(module.replace("app.pas", "declared(Foo)", "defined(Foo)").output())
                .isEqualTo("b");
    }
}

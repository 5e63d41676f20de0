package dev.fpcmaven.engine.asfpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.io.FileTrees;
import java.util.List;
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
}

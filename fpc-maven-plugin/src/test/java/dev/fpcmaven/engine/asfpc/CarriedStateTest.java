package dev.fpcmaven.engine.asfpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one compiler process carries from unit to unit, and what separate processes lose. */
class CarriedStateTest extends BothCompilers {
    @ParameterizedTest
    @ValueSource(strings = {"a", "z"})
    void aUnitKeepsItsImplicitVariantsWhateverSharesItsBatch(String other) {
        module.threads = 1;
        module.unit(other, "Variants", "VarToStr(1)")
                .file(
                        "boxes.pas",
                        "unit boxes; interface function Times(N: Integer): Integer; implementation function Times(N: Integer): Integer; var V: Variant; begin V := N; V := V * 3; Result := V end; end.")
                .app("boxes", "Times(7)");

        prints("21");
    }

    @Test
    void aCycleThroughAUnitThatIsAlsoANamespaceLinks() {
        module.file(
                        "shop.pas",
                        "unit shop; interface type TCount = Integer; function Total: TCount; implementation uses shop.cart; function Total: TCount; begin Result := Items end; end.")
                .file(
                        "shop.cart.pas",
                        "unit shop.cart; interface uses shop; function Items: TCount; implementation function Items: TCount; begin Result := 7 end; end.")
                .app("shop", "Total");
        prints("7");

        module.app("shop", "Total + 1");
        prints("8");
    }

    @Test
    void aUnitsStackSizeReachesTheProgramAndIsFollowed() {
        for (String size : List.of("262144", "524288")) {
            module.file("deep.pas", "unit deep; {$M " + size + ",0} interface implementation end.")
                    .file(
                            "app.pas",
                            "program app; uses deep; var Size: PtrUInt; external name '__stklen'; begin WriteLn(Size) end.");
            prints(size);
        }
    }

    @Test
    void aProgramsLibraryPathServesItsUnits() {
        module.file("../c/answer.c", "int answer(void) { return 42; }");
        run("gcc", "-c", "c/answer.c", "-o", "c/answer.o");
        run("ar", "rcs", "c/libanswer.a", "c/answer.o");
        module.file(
                        "native.pas",
                        "unit native; interface function answer: LongInt; cdecl; external 'answer'; implementation end.")
                .file("app.pas", "program app; {$librarypath c} uses native; begin WriteLn(answer) end.");

        prints("42");
    }

    @Test
    void aUnitThatChoosesAnFpuLeavesTheOthersSymbolsAlone() {
        module.threads = 1;
        module.file("a.pas", "unit a; {$fputype avx} interface implementation end.")
                .unit("b", "", "{$ifdef FPUSSE64}'sse'{$else}'none'{$endif}")
                .app("b", "bValue");

        prints("sse");
    }

    @Test
    void theKylixOptionAddsItsUnits() {
        options("-Sk");
        module.unit("one", "", "'1'").app("one", "oneValue");

        prints("1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-Sew", "-Sen", "-Sewnh"})
    void theDriverOfABatchHasNothingToSay(String option) {
        options(option, "-vwnh");
        module.threads = 1;
        module.unit("one", "", "'1'")
                .unit("two", "", "'2'")
                .file("old.pas", "unit old deprecated; interface implementation end.")
                .app("one, two", "oneValue + twoValue");

        prints("12");
    }

    @Test
    void aProgramMayHaveTheNameOfAUnitThatEveryProgramUses() {
        module.file("system.pas", "program tool; begin WriteLn('tool') end.").build();

        assertThat(module.run("system")).isEqualTo("tool");
    }
}

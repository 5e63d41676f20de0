package dev.fpcmaven.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fpcmaven.TestModule;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.condition.IfExpression;
import dev.fpcmaven.source.condition.Symbols;
import dev.fpcmaven.source.condition.Truth;
import dev.fpcmaven.source.scan.Dialect;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceScanner;
import dev.fpcmaven.source.scan.Use;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;

class ScannerPropertiesTest {
    private static final Map<String, String> SYMBOLS = Map.of("YES", "", "SEVEN", "7");

    /** An expression with its value, where {@code declared} is read as {@code assumed}. */
    record Expression(String text, Predicate<Boolean> value, boolean decidable) {}

    @Property(seed = "1")
    void aConditionIsDecidedRightlyOrLeftOpen(@ForAll("expressions") Expression expression) {
        Truth truth = IfExpression.evaluate(expression.text(), new Symbols(SYMBOLS));

        if (truth == Truth.MAYBE) {
            assertThat(expression.decidable()).as(expression.text()).isFalse();
        } else {
            assertThat(List.of(expression.value().test(true), expression.value().test(false)))
                    .as(expression.text())
                    .containsOnly(truth == Truth.YES);
        }
    }

    @Property(seed = "2", tries = 300)
    void noiseNeitherHidesNorAddsAUsedUnit(@ForAll @Size(12) List<@net.jqwik.api.From("noise") String> noise)
            throws IOException {
        String[] tokens = "unit a ; interface uses b , Dotted.C ; implementation uses d".split(" ", -1);
        String text = IntStream.range(0, tokens.length)
                        .mapToObj(i -> noise.get(i) + " " + tokens[i] + " ")
                        .collect(Collectors.joining())
                + "; end.";

        ScannedSource source = scan(text.getBytes(UTF_8));

        assertThat(source.declaredName()).contains(UnitName.of("a"));
        assertThat(source.uses())
                .allMatch(Use::certain)
                .extracting(use -> use.unit().toString())
                .containsExactly("b", "Dotted.C", "d");
    }

    @Property(seed = "3", tries = 500)
    void anyTextScansWithItsReferencesInsideIt(@ForAll("fragments") String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        int length = SourceText.of(bytes).bytes().length;

        assertThat(scan(bytes).references())
                .allSatisfy(reference -> assertThat(reference.span().end())
                        .isBetween(reference.span().start() + 1, length));
    }

    @Provide
    Arbitrary<Expression> expressions() {
        Arbitrary<Expression> atoms = Arbitraries.of(
                new Expression("defined(yes)", assumed -> true, true),
                new Expression("Defined( NO )", assumed -> false, true),
                new Expression("(SEVEN >= 7)", assumed -> true, true),
                new Expression("(seven <> 7)", assumed -> false, true),
                new Expression("(8 < SEVEN)", assumed -> false, true),
                new Expression("declared(X)", assumed -> assumed, false),
                new Expression("(SizeOf(Pointer) = 8)", assumed -> !assumed, false));
        return Arbitraries.recursive(
                () -> atoms,
                inner -> Combinators.combine(
                                inner, inner, Arbitraries.integers().between(0, 2))
                        .as(ScannerPropertiesTest::combine),
                0,
                3);
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.of(
                "",
                "\r\n",
                "{ uses x; }",
                "(* uses x; { *)",
                "// uses x; {\n",
                "{ { uses x; } it's }",
                "{$R+,I-}",
                "{$I-}",
                "{$IFDEF NO} it's prose; uses x; end.\n{$ENDIF}",
                "{$IFNDEF YES} {$I gone} {$IF 1} uses x {$ELSE} y {$IFEND} {$ENDIF}",
                "{$IF defined(YES)}{$ELSEIF true} x {$ELSE} y {$ENDIF}",
                "{$DEFINE Z}{$UNDEF Z}(*$IFDEF Z*) x (*$ENDIF*)",
                "{$IFDEF NO} '{$ENDIF}' {$ENDIF}");
    }

    @Provide
    Arbitrary<String> fragments() {
        return Arbitraries.of(
                        "{",
                        "}",
                        "(*",
                        "*)",
                        "$",
                        "{$I ",
                        "{$R ",
                        "{$L ",
                        "{$IF ",
                        "{$ELSE}",
                        "{$ENDIF}",
                        "'",
                        "\"",
                        "%",
                        "*",
                        "/",
                        "\\",
                        "..",
                        "\n",
                        "\0",
                        "unit ",
                        "uses ",
                        " in ",
                        "x",
                        ".",
                        ";",
                        "&",
                        "end",
                        "é",
                        "(",
                        "not ",
                        "{$define x:=",
                        "{$includepath ",
                        "{$mode ")
                .list()
                .ofMaxSize(30)
                .map(parts -> String.join("", parts));
    }

    private static Expression combine(Expression left, Expression right, int operator) {
        boolean decidable = left.decidable() && right.decidable();
        return switch (operator) {
            case 0 -> new Expression("not " + left.text(), left.value().negate(), left.decidable());
            case 1 ->
                new Expression(
                        "(" + left.text() + " and " + right.text() + ")",
                        left.value().and(right.value()),
                        decidable);
            default ->
                new Expression(
                        "(" + left.text() + " OR " + right.text() + ")",
                        left.value().or(right.value()),
                        decidable);
        };
    }

    private static ScannedSource scan(byte[] text) throws IOException {
        return scan(text, SYMBOLS);
    }

    private static ScannedSource scan(byte[] text, Map<String, String> symbols) throws IOException {
        Path folder = Files.createTempDirectory("scan");
        try {
            TestModule module = new TestModule(folder).file("a.pas", text);
            SourceTree tree = SourceTree.of(module.spec(), module.toolset.target());
            return new SourceScanner(tree, new Dialect(symbols, SyntaxMode.OBJFPC, false)).scan(module.path("a.pas"));
        } finally {
            FileTrees.delete(folder);
        }
    }

    @Property(seed = "5", tries = 50)
    void theNextCompilersLongStringsHideWhatIsInThem(
            @ForAll @net.jqwik.api.From("noise") String noise, @ForAll boolean backticks) throws IOException {
        String quote = backticks ? "`" : "'" + "''";
        String text = "unit a; interface const S = " + quote + "\n it's { " + noise + " {$I absent.inc}\n" + quote
                + "; implementation uses b; end.";

        ScannedSource source = scan(text.getBytes(UTF_8), Map.of("FPC_FULLVERSION", "30301"));

        assertThat(source.references()).isEmpty();
        assertThat(source.uses()).extracting(Use::unit).containsExactly(UnitName.of("b"));
    }

    @Example
    void theNextCompilerTakesDefaultNamespacesFromADirective() throws IOException {
        byte[] text = "program a; {$namespaces First, Second} uses Words; begin end.".getBytes(UTF_8);

        assertThat(scan(text, Map.of("FPC_FULLVERSION", "30301")).uses().get(0).candidates())
                .map(UnitName::toString)
                .containsExactly("Words", "Second.Words", "First.Words");
        assertThat(scan(text, Map.of("FPC_FULLVERSION", "30202")).uses().get(0).candidates())
                .hasSize(1);
    }
}

package dev.fpcmaven.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** One pass over one source and its includes, following directives as the compiler will. */
final class Preprocessor {
    /** The compiler's own limit. It does not always keep to it: on a file that only includes itself, it never returns. */
    private static final int DEPTH_LIMIT = 32;

    private static final int INCLUSION_LIMIT = 50_000;
    private static final long TEXT_LIMIT = 512L << 20;

    private final Path main;
    private final FileFinder finder;
    private final Symbols symbols;
    private final boolean cautious;
    private final Conditionals conditionals = new Conditionals();
    private final Outline outline;
    private final Map<Path, SourceText> texts = new LinkedHashMap<>();
    private final Set<Reference> references = new LinkedHashSet<>();
    private final Set<String> mentions = new HashSet<>();
    private final Deque<Path> including = new ArrayDeque<>();
    private final List<Path> extraFolders = new ArrayList<>();
    private final Map<String, String> initialSymbols;
    private final SortedMap<String, String> asked = new TreeMap<>();
    private boolean asksForBuildMode;
    private boolean nestedComments;
    private int inclusions;
    private long textRead;
    private long tokens;

    Preprocessor(Path main, FileFinder finder, Dialect dialect) {
        this.main = main;
        this.finder = finder;
        this.symbols = new Symbols(dialect.symbols());
        this.initialSymbols = dialect.symbols();
        this.cautious = dialect.cautious();
        this.outline = new Outline(UnitName.ofFile(main));
        enterMode(dialect.mode(), Truth.YES);
    }

    ScannedSource scan() throws IOException {
        read(main);
        references.addAll(outline.unitPaths());
        List<Use> uses = new ArrayList<>();
        for (Outline.Mention use : outline.uses()) {
            uses.add(new Use(use.unit(), use.certain(), use.path().flatMap(path -> finder.unitFile(path, main))));
        }
        List<SourceFile> files = new ArrayList<>();
        for (Path file : texts.keySet()) {
            files.add(finder.observations().file(file));
        }
        return new ScannedSource(
                main,
                outline.kind(),
                outline.declaredName(),
                uses,
                files,
                List.copyOf(references),
                mentions,
                new ScannedSource.Conditions(asked, asksForBuildMode),
                tokens);
    }

    private void read(Path file) throws IOException {
        SourceText text = texts.get(file);
        if (text == null) {
            text = SourceText.of(finder.observations().read(file));
            texts.put(file, text);
        }
        textRead += text.bytes().length;
        if (++inclusions > INCLUSION_LIMIT || textRead > TEXT_LIMIT) {
            throw new BuildException(main + " includes files more than 50,000 times, or more than 512 MB of them,"
                    + " which is the limit. Look at the $I directives in " + including.peek() + ".");
        }
        including.push(file);
        Lexer lexer = new Lexer(text.bytes());
        while (!outline.isFinished()) {
            Lexer.Token token = lexer.next(nestedComments);
            if (token == Lexer.Token.END) {
                break;
            } else if (token == Lexer.Token.DIRECTIVE) {
                follow(lexer.directive(), file);
            } else if (conditionals.active() != Truth.NO) {
                tokens++;
                accept(token, lexer, file);
            }
        }
        including.pop();
    }

    private void accept(Lexer.Token token, Lexer lexer, Path file) {
        String macro = token == Lexer.Token.WORD && outline.expectsUnitName()
                ? symbols.value(lexer.word().toUpperCase(Locale.ROOT))
                : "";
        // One unit may be another's text under a name of its own.
        boolean renames = outline.isInHeading() && UnitName.of(macro).equals(UnitName.ofFile(main));
        if (!renames) {
            outline.accept(token, lexer, file, macro.isEmpty() && conditionals.active() == Truth.YES);
        }
        if (renames || (!macro.isEmpty() && !outline.isInHeading())) {
            // Whether macros are on is not tracked, so both the word and what it stands for may be units.
            Lexer expansion = new Lexer(macro.getBytes(UTF_8));
            for (Lexer.Token part = expansion.next(false); part != Lexer.Token.END; part = expansion.next(false)) {
                if (part == Lexer.Token.WORD || expansion.is(".")) {
                    outline.accept(part, expansion, file, false);
                }
            }
        }
    }

    private void follow(Directive directive, Path file) throws IOException {
        if (directive.isCondition()) {
            noteQuestions(directive);
        }
        switch (directive.name()) {
            case "IFDEF" -> conditionals.begin(judged(symbols.isDefined(directive.symbol())));
            case "IFNDEF" ->
                conditionals.begin(judged(symbols.isDefined(directive.symbol()).not()));
            case "IF" -> conditionals.begin(judged(IfExpression.evaluate(directive.argument(), symbols)));
            case "IFOPT", "IFC" -> conditionals.begin(Truth.MAYBE);
            case "ELSEIF" -> conditionals.otherwise(judged(IfExpression.evaluate(directive.argument(), symbols)));
            case "ELIFC" -> conditionals.otherwise(Truth.MAYBE);
            case "ELSE", "ELSEC" -> conditionals.otherwise(Truth.YES);
            case "ENDIF", "IFEND", "ENDC" -> conditionals.end();
            default -> {
                Optional<FileKind> kind = directive.fileKind();
                if (kind.isPresent()) {
                    refer(directive, kind.get(), file);
                } else if (conditionals.active() != Truth.NO) {
                    apply(directive, file, conditionals.active());
                }
            }
        }
    }

    private void noteQuestions(Directive condition) {
        List<String> words = condition.words();
        words.stream()
                .filter(initialSymbols::containsKey)
                .forEach(word -> asked.put(word, initialSymbols.getOrDefault(word, "")));
        asksForBuildMode |= (condition.name().equals("IFOPT") || words.contains("OPTION"))
                && (words.contains("C") || words.contains("D"));
    }

    private Truth judged(Truth condition) {
        return cautious ? Truth.MAYBE : condition;
    }

    private void apply(Directive directive, Path file, Truth active) {
        switch (directive.name()) {
            case "DEFINE" -> symbols.define(directive.symbol(), directive.macroValue(), active);
            case "UNDEF" -> symbols.undefine(directive.symbol(), active);
            case "DEFINEC", "SETC", "UNDEFC" -> doubt(directive.symbol());
            case "PIC" -> doubt("FPC_PIC");
            case "MODE" -> {
                SyntaxMode mode = SyntaxMode.of(directive.symbol()).orElse(SyntaxMode.FPC);
                references.add(new Reference.ModeChange(directive.spanIn(file), Optional.of(mode)));
                enterMode(mode, active);
            }
            case "MODESWITCH" -> {
                references.add(new Reference.ModeChange(directive.spanIn(file), Optional.empty()));
                String argument = directive.argument().toUpperCase(Locale.ROOT);
                if (argument.startsWith("NESTEDCOMMENTS")) {
                    nestedComments = !argument.endsWith("-") && !argument.endsWith("OFF");
                } else if (argument.startsWith("UNICODESTRINGS")) {
                    doubtUnicode();
                }
            }
            case "INCLUDEPATH", "OBJECTPATH", "LIBRARYPATH" ->
                extraFolders.addAll(finder.folders(directive.argument(), main));
            default -> {}
        }
    }

    private void enterMode(SyntaxMode mode, Truth active) {
        nestedComments = mode == SyntaxMode.OBJFPC || mode == SyntaxMode.FPC;
        for (SyntaxMode other : SyntaxMode.values()) {
            other.symbol().ifPresent(symbol -> symbols.undefine(symbol, active));
        }
        mode.symbol().ifPresent(symbol -> symbols.define(symbol, "", active));
        if (mode == SyntaxMode.DELPHIUNICODE || symbols.isDefined("UNICODE") != Truth.NO) {
            doubtUnicode();
        }
    }

    private void doubtUnicode() {
        doubt("UNICODE");
        doubt("FPC_UNICODESTRINGS");
    }

    private void doubt(String symbol) {
        symbols.undefine(symbol, Truth.MAYBE);
        symbols.define(symbol, "", Truth.MAYBE);
    }

    private void refer(Directive directive, FileKind kind, Path file) throws IOException {
        Reference.Span span = directive.spanIn(file);
        String written = directive.fileName(kind);
        boolean active = conditionals.active() != Truth.NO;
        if (kind == FileKind.INCLUDE && written.startsWith("%")) {
            references.add(new Reference.ToValue(span, written.replace("%", "").toUpperCase(Locale.ROOT), active));
            return;
        }
        if (kind == FileKind.INCLUDE) {
            mentions.add(written.substring(written.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT));
        }
        if (!active) {
            return;
        }
        List<Path> found = finder.find(kind, written, kind == FileKind.INCLUDE ? file : main, extraFolders);
        if (found.size() != 1) {
            references.add(new Reference.Unresolved(span, kind, written, found, conditionals.active() == Truth.YES));
            return;
        }
        Path target = found.get(0);
        references.add(new Reference.ToFile(span, kind, written, target));
        // A file may include itself under a guard, but one that is undecided would never end the recursion.
        boolean circular = conditionals.active() == Truth.MAYBE && including.contains(target);
        if (kind != FileKind.INCLUDE || circular) {
            return;
        }
        if (including.size() > DEPTH_LIMIT) {
            throw new BuildException("The includes of " + main + " are nested deeper than the limit of " + DEPTH_LIMIT
                    + ", at " + target + "." + (including.contains(target) ? " That file includes itself." : ""));
        }
        read(target);
    }
}

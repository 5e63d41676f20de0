package dev.fpcmaven.source.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.condition.ConditionStack;
import dev.fpcmaven.source.condition.IfExpression;
import dev.fpcmaven.source.condition.Symbols;
import dev.fpcmaven.source.condition.Truth;
import dev.fpcmaven.source.tree.FileFinder;
import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.SourceFile;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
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
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One pass over one source and its includes, following directives as the compiler will. */
final class Preprocessor {
    /** The compiler's own limit. It does not always keep to it: on a file that only includes itself, it never returns. */
    private static final int DEPTH_LIMIT = 32;

    private static final int INCLUSION_LIMIT = 50_000;
    private static final long TEXT_LIMIT = 512L << 20;

    /** What a macro must hold to matter outside a {@code uses} clause. */
    private static final Pattern REACHES_OUT =
            Pattern.compile("(?i)(\\{|\\(\\*)\\$(I|INCLUDE|DEFINE|UNDEF)\\s|\\buses\\b");

    private final Path main;
    private final FileFinder finder;
    private final Symbols symbols;
    private final Dialect dialect;
    private final Set<String> expanding = new HashSet<>();
    private final List<UnitName> hiddenUses = new ArrayList<>();
    private final Set<UnitName> discovered = new TreeSet<>();
    private Optional<Diagnostic> damage = Optional.empty();
    private boolean inAssembler;
    private boolean asksForConsole;
    private final ConditionStack conditionals = new ConditionStack();
    /** The same, as they are decided without caution. Folders to search cannot be taken from every branch. */
    private final ConditionStack likely = new ConditionStack();

    private final Outline outline;
    private final Map<Path, SourceText> texts = new LinkedHashMap<>();
    private final Set<Reference> references = new LinkedHashSet<>();
    private final Set<String> mentions = new HashSet<>();
    private final Deque<Path> including = new ArrayDeque<>();
    private final DirectiveEffects effects;
    private final SortedMap<String, String> asked = new TreeMap<>();
    private boolean asksForBuildMode;

    private int inclusions;
    private long textRead;
    private final SourceFigures.Counter figures = new SourceFigures.Counter();

    Preprocessor(Path main, FileFinder finder, Dialect dialect) {
        this.main = main;
        this.finder = finder;
        this.effects = new DirectiveEffects(main, finder, dialect, references);
        this.symbols = effects.symbols();
        this.dialect = dialect;
        this.outline = new Outline(UnitName.ofFile(main));
    }

    ScannedSource scan() throws IOException {
        read(main);
        references.addAll(outline.references());
        List<Use> uses = new ArrayList<>();
        for (Outline.Mention use : outline.uses()) {
            uses.add(new Use(
                    effects.candidatesFor(use.unit()),
                    use.certain(),
                    use.path().flatMap(path -> finder.unitFile(path, main)),
                    use.span()));
        }
        hiddenUses.forEach(unit -> uses.add(possibleUse(unit)));
        uses.removeIf(use -> !use.certain()
                && use.candidates().stream()
                        .anyMatch(name -> dialect.discoveries().avoided().contains(name)
                                && !discovered.contains(name)
                                && !discovered.contains(use.unit())));
        discovered.forEach(unit -> uses.add(possibleUse(unit)));
        if (damage.isEmpty() && (conditionals.anyOpen() || outline.isInHeading())) {
            noteDamage(
                    main,
                    0,
                    conditionals.anyOpen() ? "An $IF or $IFDEF has no $ENDIF" : "The file ends in its heading");
        }
        List<SourceFile> files = new ArrayList<>();
        for (Path file : texts.keySet()) {
            files.add(finder.reader().file(file));
        }
        return new ScannedSource(
                main,
                outline.kind(),
                outline.declaredName(),
                uses,
                files,
                List.copyOf(references),
                mentions,
                new ScannedSource.Conditions(asked, asksForBuildMode, asksForConsole),
                outline.isHinted(),
                effects.turnsOnDebugInfo(),
                damage,
                figures.result());
    }

    private Use possibleUse(UnitName unit) {
        return new Use(effects.candidatesFor(unit), false, Optional.empty(), Optional.empty());
    }

    private void read(Path file) throws IOException {
        SourceText text = textOf(file);
        count(text.bytes().length);
        including.push(file);
        Lexer lexer = new Lexer(text.bytes(), dialect.hasNewerSyntax());
        readTokens(lexer, file, false);
        if (lexer.unclosedComment().isPresent()) {
            noteDamage(
                    file,
                    lexer.unclosedComment().getAsInt(),
                    "This comment is never closed" + (effects.nestsComments() ? ". In this mode, comments nest" : ""));
        }
        dialect.discoveries().namesIn(file, true).forEach(unit -> discovered.add(UnitName.of(unit)));
        for (String include : dialect.discoveries().namesIn(file, false)) {
            includeHidden(include, file);
        }
        including.pop();
    }

    private SourceText textOf(Path file) throws IOException {
        SourceText text = texts.get(file);
        if (text == null) {
            text = SourceText.of(finder.reader().read(file));
            texts.put(file, text);
        }
        return text;
    }

    private void count(int length) {
        textRead += length;
        if (++inclusions > INCLUSION_LIMIT || textRead > TEXT_LIMIT) {
            throw new BuildException(main + " includes files more than 50,000 times, or more than 512 MB of them,"
                    + " which is the limit. Look at the $I directives in " + including.peek() + ".");
        }
    }

    /** Past the final {@code end.}, the compiler reads one more token, and the directives before it. */
    private void readTokens(Lexer lexer, Path file, boolean inMacro) throws IOException {
        while (true) {
            boolean active = conditionals.active() != Truth.NO;
            lexer.setInAssembler(inAssembler && active);
            Lexer.Token token = lexer.next(effects.nestsComments());
            if (token == Lexer.Token.END || (outline.isFinished() && token != Lexer.Token.DIRECTIVE && active)) {
                return;
            }
            if (token == Lexer.Token.DIRECTIVE) {
                follow(lexer.directive(), file, inMacro);
            } else if (active) {
                figures.accept(token, lexer);
                accept(token, lexer, file, inMacro);
                if (token == Lexer.Token.PUNCTUATION && lexer.is(",")) {
                    lexer.skipNumbers();
                }
            }
        }
    }

    private void noteDamage(Path file, int offset, String text) throws IOException {
        damage = Optional.of(new Diagnostic(
                Diagnostic.Severity.ERROR, Optional.of(new Reference.Span(file, offset, offset).position()), 0, text));
    }

    /** It is scanned apart and with caution, since there is no telling at which point the compiler reads it. */
    private void includeHidden(String written, Path asker) throws IOException {
        List<Path> found = finder.find(FileKind.INCLUDE, written, asker, effects.extraFolders());
        if (found.size() != 1
                || including.contains(found.get(0))
                || !references.add(
                        new Reference.ToHiddenInclude(new Reference.Span(asker, 0, 0), written, found.get(0)))) {
            return;
        }
        Preprocessor apart = new Preprocessor(main, finder, dialect.withCaution());
        apart.including.addAll(including);
        apart.read(found.get(0));
        apart.texts.forEach(texts::putIfAbsent);
        references.addAll(apart.references);
        mentions.addAll(apart.mentions);
        mentions.add(FileTrees.name(found.get(0)).toLowerCase(Locale.ROOT));
        hiddenUses.addAll(apart.hiddenUses);
        discovered.addAll(apart.discovered);
        apart.outline.uses().forEach(use -> hiddenUses.add(use.unit()));
    }

    private void accept(Lexer.Token token, Lexer lexer, Path file, boolean inMacro) throws IOException {
        String word = "";
        if (token == Lexer.Token.WORD) {
            // A label or a field may have the name of either keyword.
            boolean keyword = lexer.before() != '@' && lexer.before() != '.' && lexer.before() != '&';
            inAssembler = keyword ? (inAssembler ? !lexer.is("end") : lexer.is("asm")) : inAssembler;
            word = outline.expectsUnitName() || symbols.hasOwnMacros()
                    ? lexer.word().toUpperCase(Locale.ROOT)
                    : "";
        }
        String macro =
                word.isEmpty() || expanding.contains(word) || expanding.size() > DEPTH_LIMIT ? "" : symbols.value(word);
        // One unit may be another's text under a name of its own.
        boolean renames = outline.isInHeading() && UnitName.of(macro).equals(UnitName.ofFile(main));
        boolean expands = renames
                || (!macro.isEmpty()
                        && !outline.isInHeading()
                        && (outline.expectsUnitName()
                                || REACHES_OUT.matcher(macro).find()));
        if (!renames) {
            outline.accept(
                    token,
                    lexer,
                    inMacro ? Optional.empty() : Optional.of(file),
                    !inMacro && !expands && conditionals.active() == Truth.YES);
        }
        if (expands) {
            // Whether macros are on is not tracked, so both the word and what it stands for may count.
            count(macro.length());
            expanding.add(word);
            conditionals.begin(Truth.MAYBE);
            readTokens(new Lexer(macro.getBytes(UTF_8)), file, true);
            conditionals.end();
            expanding.remove(word);
        }
    }

    private void follow(Directive directive, Path file, boolean inMacro) throws IOException {
        if (directive.isCondition()) {
            noteQuestions(directive);
        }
        switch (directive.name()) {
            case "IFDEF" -> begin(symbols.isDefined(directive.symbol()));
            case "IFNDEF" -> begin(symbols.isDefined(directive.symbol()).not());
            case "IF" -> begin(IfExpression.evaluate(directive.argument(), symbols));
            case "IFOPT", "IFC" -> begin(Truth.MAYBE);
            case "ELSEIF", "ELIFC" -> {
                Truth condition = directive.name().equals("ELIFC")
                        ? Truth.MAYBE
                        : IfExpression.evaluate(directive.argument(), symbols);
                conditionals.otherwise(judged(condition));
                likely.otherwise(condition);
            }
            case "ELSE", "ELSEC" -> {
                conditionals.otherwise(Truth.YES);
                likely.otherwise(Truth.YES);
            }
            case "ENDIF", "IFEND", "ENDC" -> {
                conditionals.end();
                likely.end();
            }
            case "INCLUDEPATH", "OBJECTPATH", "LIBRARYPATH", "UNITPATH" -> {
                if (!inMacro && likely.active() != Truth.NO) {
                    effects.addFolders(directive, file, likely.active() == Truth.YES);
                }
            }
            default -> {
                Optional<FileKind> kind = directive.fileKind();
                if (inMacro && kind.isPresent()) {
                    if (kind.get() == FileKind.INCLUDE && conditionals.active() != Truth.NO) {
                        referFromMacro(directive.fileName(FileKind.INCLUDE), file);
                    }
                } else if (kind.isPresent()) {
                    refer(directive, kind.get(), file);
                } else if (conditionals.active() != Truth.NO
                        && (!inMacro || directive.name().matches("DEFINE|UNDEF"))) {
                    effects.apply(directive, file, conditionals.active());
                    if (!inMacro
                            && directive.name().equals("DEFINE")
                            && directive.macroValue().contains("$")) {
                        referFromDefinition(directive, file);
                    }
                }
            }
        }
    }

    private void noteQuestions(Directive condition) {
        List<String> words = condition.words();
        asksForConsole |= words.contains("CONSOLE");
        words.stream()
                .filter(dialect.symbols()::containsKey)
                .forEach(word -> asked.put(word, dialect.symbols().getOrDefault(word, "")));
        asksForBuildMode |= (condition.name().equals("IFOPT") || words.contains("OPTION"))
                && (words.contains("C") || words.contains("D"));
    }

    private Truth judged(Truth condition) {
        return dialect.cautious() ? Truth.MAYBE : condition;
    }

    private void begin(Truth condition) {
        conditionals.begin(judged(condition));
        likely.begin(condition);
    }

    /** A file that a macro links is named where the macro is defined, and so that is where its directive is rewritten. */
    private void referFromDefinition(Directive definition, Path file) throws IOException {
        int start = definition.start() + 2;
        Lexer lexer = new Lexer(Arrays.copyOfRange(textOf(file).bytes(), start, definition.end() - 1));
        conditionals.begin(Truth.MAYBE);
        for (Lexer.Token token = lexer.next(true); token != Lexer.Token.END; token = lexer.next(true)) {
            Optional<FileKind> kind =
                    token == Lexer.Token.DIRECTIVE ? lexer.directive().fileKind() : Optional.empty();
            if (kind.isPresent() && kind.get() != FileKind.INCLUDE) {
                refer(lexer.directive().movedBy(start), kind.get(), file);
            }
        }
        conditionals.end();
    }

    /** A file in a folder that only an undecided condition adds ties with the one that would be found without it. */
    private List<Path> find(Function<List<Path>, List<Path>> search) {
        List<Path> found = search.apply(effects.extraFolders());
        List<Path> others = effects.extraFolders().stream()
                .filter(folder ->
                        !effects.isInDoubt(folder) || found.stream().noneMatch(file -> file.startsWith(folder)))
                .toList();
        return others.size() == effects.extraFolders().size()
                ? found
                : Stream.concat(found.stream(), search.apply(others).stream())
                        .distinct()
                        .toList();
    }

    private void referFromMacro(String written, Path file) throws IOException {
        if (written.startsWith("%")) {
            references.add(new Reference.ToValue(
                    new Reference.Span(file, 0, 0), written.replace("%", "").toUpperCase(Locale.ROOT), false));
        } else {
            includeHidden(written, file);
        }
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
        List<Path> found = find(folders -> kind == FileKind.STATIC_LIBRARY && !directive.asksForStatic()
                ? finder.findStaticInPlaceOfShared(written, main, folders)
                : finder.find(kind, written, kind == FileKind.INCLUDE ? file : main, folders));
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
        if (outline.isInGlobalPart() && textOf(target).marked()) {
            references.add(new Reference.MarkedInclude(span));
        }
        read(target);
    }
}

package dev.fpcmaven.source.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.InParallel;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.rc.ScannedScript;
import dev.fpcmaven.source.rc.ScriptPreprocessor;
import dev.fpcmaven.source.tree.CompilerPaths;
import dev.fpcmaven.source.tree.FileFinder;
import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.RecordingReader;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the sources of one tree, each once. */
public final class SourceScanner {
    private final SourceTree tree;
    private final Dialect dialect;
    private final FileFinder finder;
    private final Map<Path, ScannedSource> scanned = new HashMap<>();

    /** For a look at sources that are not being built, and so with none of the compiler's own folders. */
    public SourceScanner(SourceTree tree, Dialect dialect) {
        this(tree, dialect, new CompilerPaths(List.of(), List.of()));
    }

    public SourceScanner(SourceTree tree, Dialect dialect, CompilerPaths compilerPaths) {
        this.tree = tree;
        this.dialect = dialect;
        this.finder = new FileFinder(tree, compilerPaths, new RecordingReader(tree.inputs()));
    }

    public SourceTree tree() {
        return tree;
    }

    public Dialect dialect() {
        return dialect;
    }

    /** The source of a unit in the folders that a source's {@code $UNITPATH} names. Under undecided conditions there may be several. */
    public List<Path> unitsOnOwnPath(UnitName unit, ScannedSource user) {
        Set<Path> found = new LinkedHashSet<>();
        for (Reference reference : user.references()) {
            if (reference instanceof Reference.ToFolders named && named.forUnits()) {
                Optional<Path> file = finder.unitIn(named.folders(), unit);
                file.ifPresent(found::add);
                if (file.isPresent() && named.certain()) {
                    break;
                }
            }
        }
        return List.copyOf(found);
    }

    public RecordingReader reader() {
        return finder.reader();
    }

    public ScannedSource scan(Path file) throws IOException {
        ScannedSource source = scanned.get(file);
        if (source == null) {
            source = new Preprocessor(file, finder, dialect).scan();
            scanned.put(file, source);
        }
        return source;
    }

    /** Scans these side by side, since they will all be asked for. */
    public void scanAhead(Stream<Path> files) throws IOException {
        List<Path> unread =
                files.distinct().filter(file -> !scanned.containsKey(file)).toList();
        InParallel.map(unread, file -> new Preprocessor(file, finder, dialect).scan())
                .forEach(source -> scanned.put(source.file(), source));
    }

    /** All that has been scanned so far. */
    public Collection<ScannedSource> scanned() {
        return scanned.values();
    }

    /** A resource script, with all that it includes and names. */
    public ScannedScript scanScript(Path script) throws IOException {
        return new ScriptPreprocessor(script, finder).scan();
    }

    /** The files that a source's own text names, in any branch, for any target, each with whether it is Pascal text. */
    public Map<Path, Boolean> filesNamedBy(Path file) throws IOException {
        Map<Path, Boolean> named = new LinkedHashMap<>();
        List<Path> extraFolders = new ArrayList<>();
        byte[] text = SourceText.of(reader().read(file)).bytes();
        for (boolean nestedComments : new boolean[] {true, false}) {
            addNamed(new Lexer(text), nestedComments, file, extraFolders, named);
        }
        return named;
    }

    private void addNamed(
            Lexer lexer, boolean nestedComments, Path file, List<Path> extraFolders, Map<Path, Boolean> named) {
        boolean afterIn = false;
        for (Lexer.Token token = lexer.next(nestedComments);
                token != Lexer.Token.END;
                token = lexer.next(nestedComments)) {
            if (token == Lexer.Token.STRING && afterIn) {
                finder.unitFile(lexer.string().replace('\\', '/'), file).ifPresent(unit -> named.put(unit, true));
            } else if (token == Lexer.Token.DIRECTIVE) {
                Directive directive = lexer.directive();
                if (directive.name().matches("(INCLUDE|OBJECT|LIBRARY)PATH")) {
                    extraFolders.addAll(finder.folders(directive.argument(), file));
                } else if (directive.name().equals("DEFINE")
                        && !directive.macroValue().toUpperCase(Locale.ROOT).contains("$DEFINE")) {
                    addNamed(
                            new Lexer(directive.macroValue().getBytes(UTF_8)),
                            nestedComments,
                            file,
                            extraFolders,
                            named);
                } else if (directive.argument().startsWith("%")) {
                    tree.inputs().variable(directive.argument().replace("%", "").toUpperCase(Locale.ROOT));
                }
                directive
                        .fileKind()
                        .ifPresent(kind -> finder.findForAnyTarget(kind, directive.fileName(kind), file, extraFolders)
                                .forEach(found -> named.merge(found, kind == FileKind.INCLUDE, Boolean::logicalOr)));
            }
            afterIn = lexer.is("in");
            lexer.setInAssembler(lexer.isInAssembler() ? !lexer.is("end") : lexer.is("asm"));
        }
    }
}

package dev.fpcmaven.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads the sources of one tree, each once. */
public final class SourceScanner {

    private final SourceTree tree;
    private final Dialect dialect;
    private final FileFinder finder;
    private final Map<Path, ScannedSource> scanned = new HashMap<>();

    /** The compiler's include folders, from its configuration, are searched last. */
    public SourceScanner(SourceTree tree, Dialect dialect, List<Path> compilerIncludeFolders) {
        this.tree = tree;
        this.dialect = dialect;
        this.finder = new FileFinder(tree, compilerIncludeFolders, new Observations(tree.inputs()));
    }

    public SourceTree tree() {
        return tree;
    }

    public Observations observations() {
        return finder.observations();
    }

    public ScannedSource scan(Path file) throws IOException {
        ScannedSource source = scanned.get(file);
        if (source == null) {
            source = new Preprocessor(file, finder, dialect).scan();
            scanned.put(file, source);
        }
        return source;
    }

    /** The units that a source names in any branch of any condition. */
    List<Use> usesInAnyBranch(Path file) throws IOException {
        return new Preprocessor(file, finder, dialect.withCaution()).scan().uses();
    }

    /** A resource script, with all that it includes and names. */
    public ScannedScript scanScript(Path script) throws IOException {
        return ScannedScript.of(script, finder);
    }

    /** The files that a source's own text names, in any branch, for any target. */
    public Set<Path> filesNamedBy(Path file) throws IOException {
        Set<Path> named = new LinkedHashSet<>();
        List<Path> extraFolders = new ArrayList<>();
        byte[] text = SourceText.of(observations().read(file)).bytes();
        for (boolean nestedComments : new boolean[] {true, false}) {
            Lexer lexer = new Lexer(text);
            boolean afterIn = false;
            for (Lexer.Token token = lexer.next(nestedComments);
                    token != Lexer.Token.END;
                    token = lexer.next(nestedComments)) {
                if (token == Lexer.Token.STRING && afterIn) {
                    finder.unitFile(lexer.string().replace('\\', '/'), file).ifPresent(named::add);
                } else if (token == Lexer.Token.DIRECTIVE) {
                    Directive directive = lexer.directive();
                    if (directive.name().equals("INCLUDEPATH")
                            || directive.name().equals("OBJECTPATH")) {
                        extraFolders.addAll(finder.folders(directive.argument(), file));
                    }
                    if (directive.argument().startsWith("%")) {
                        tree.inputs()
                                .variable(directive.argument().replace("%", "").toUpperCase(Locale.ROOT));
                    }
                    directive
                            .fileKind()
                            .ifPresent(kind -> named.addAll(
                                    finder.findForAnyTarget(kind, directive.fileName(kind), file, extraFolders)));
                }
                afterIn = lexer.is("in");
            }
        }
        return named;
    }
}

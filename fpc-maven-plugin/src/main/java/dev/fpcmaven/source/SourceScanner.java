package dev.fpcmaven.source;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the sources of one tree, each once. */
public final class SourceScanner {
    private static final Pattern SCRIPT_WORD =
            Pattern.compile("\"([^\"\\r\\n]+)\"|<([^<>\\s]+)>|([^\\s\",<>]+\\.\\w+)");

    private final SourceTree tree;
    private final Dialect dialect;
    private final FileFinder finder;
    private final Map<Path, ScannedSource> scanned = new HashMap<>();

    /** The compiler's include folders, from its configuration, are searched last. */
    public SourceScanner(SourceTree tree, Dialect dialect, List<Path> compilerIncludeFolders) {
        this.tree = tree;
        this.dialect = dialect;
        this.finder = new FileFinder(tree, compilerIncludeFolders, new Observations());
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

    /** A resource script, then the files that it or its headers name. */
    public List<Path> filesOfResourceScript(Path script) throws IOException {
        List<Path> files = new ArrayList<>(List.of(script));
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            if (!Set.of(".rc", ".h", ".rh", ".inc").contains(FileTrees.extension(FileTrees.name(file)))) {
                continue;
            }
            Matcher word = SCRIPT_WORD.matcher(Text.decode(observations().read(file)));
            while (word.find()) {
                String name = word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3);
                finder.unitFile(name.replaceAll("\\\\+", "/"), script)
                        .filter(named -> !files.contains(named))
                        .ifPresent(files::add);
            }
        }
        return files;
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

package dev.fpcmaven.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A program that runs FPCUnit tests. Its declarations and registrations can be had without its way of running them. */
public final class RunnerProgram {
    private static final Pattern TOKEN =
            Pattern.compile("\\{[^}]*+}?|\\(\\*[\\s\\S]*?(?:\\*\\)|\\z)|//[^\\n]*+|'[^'\\n]*+'|&?\\w++|\\S");
    private static final Set<String> OPENERS = Set.of("begin", "case", "try", "asm");
    private static final Set<String> OF_THE_WINDOW = Set.of("interfaces", "forms", "guitestrunner");
    private static final Pattern USUAL_STATEMENT = Pattern.compile(
            "register\\w*|default\\w+|app\\w*|runner|with|try|finally|begin|end|initialize|run|free|requirederivedformresource");

    private final UnitName name;
    private final SourceText source;
    private final String text;
    private final List<Token> tokens;
    private final int begin;

    private record Token(String word, int start, int end) {}

    private RunnerProgram(UnitName name, SourceText source) {
        this.name = name;
        this.source = source;
        this.text = new String(source.bytes(), ISO_8859_1);
        List<Token> all = TOKEN.matcher(text)
                .results()
                .filter(found -> !found.group().startsWith("{")
                        && !found.group().startsWith("(*")
                        && !found.group().startsWith("//"))
                .map(found -> new Token(found.group().toLowerCase(Locale.ROOT), found.start(), found.end()))
                .toList();
        int last = 0;
        while (last + 1 < all.size()
                && !(all.get(last).word().equals("end")
                        && all.get(last + 1).word().equals("."))) {
            last++;
        }
        this.tokens = all.subList(0, Math.min(last + 1, all.size()));
        this.begin = mainBegin(tokens);
    }

    /** Absent if the file is no program. */
    public static Optional<RunnerProgram> read(Path file) throws IOException {
        return Optional.of(new RunnerProgram(UnitName.ofFile(file), SourceText.of(SourceText.readRaw(file))))
                .filter(program -> program.begin >= 0 && !program.word(0).matches("unit|library"));
    }

    /** Keeps generated files somewhere, and says where. */
    public interface Store {
        Path folderWith(Map<String, Content> files) throws IOException;
    }

    /** The spec of some tests, with each program that it names among its units replaced by a unit of that name. */
    public static ModuleSpec asUnits(ModuleSpec tests, Target target, Store store) throws IOException {
        Set<UnitName> named =
                tests.settingsFor(target).units().stream().map(UnitName::of).collect(Collectors.toSet());
        Map<String, Content> units = new TreeMap<>();
        Settings.Builder more = Settings.builder();
        for (TreeFile file : named.isEmpty()
                ? List.<TreeFile>of()
                : SourceTree.of(tests, target).pascalFiles()) {
            if (named.contains(UnitName.ofFile(file.path()))) {
                read(file.path()).ifPresent(program -> {
                    units.put(program.name + ".pas", Content.of(program.asUnit()));
                    more.excludes(List.of("./" + FileTrees.relative(tests.root(), file.path())));
                });
            }
        }
        return units.isEmpty()
                ? tests
                : tests.plus(
                        more.sourceDirectories(List.of(store.folderWith(units))).build());
    }

    /** Whether tests would be lost without it. */
    public boolean holdsTests() {
        return declaresTests()
                || tokens.stream().anyMatch(token -> token.word().matches("registertests?|registertestdecorator"));
    }

    public boolean declaresTests() {
        return tokens.stream().anyMatch(token -> token.word().equals("ttestcase"));
    }

    /** Whether it does more than register tests and run them. */
    public boolean prepares() {
        return statements().stream()
                .anyMatch(statement ->
                        !USUAL_STATEMENT.matcher(statement.get(0).word()).matches());
    }

    /** A unit with its declarations, which registers what it registers. Each line keeps its number. */
    byte[] asUnit() {
        StringBuilder unit = new StringBuilder(text);
        for (List<Token> statement : statements()) {
            if (!statement.get(0).word().startsWith("register")) {
                statement.forEach(token -> blank(token, unit));
            }
        }
        int uses = word(0).equals("program") ? after(0, ";") : 0;
        tokens.subList(0, uses).forEach(token -> blank(token, unit));
        for (int i = uses; word(uses).equals("uses") && i < after(uses, ";"); i++) {
            if (OF_THE_WINDOW.contains(word(i)) && word(i + 1).equals(",")) {
                blank(tokens.get(i), unit);
                blank(tokens.get(i + 1), unit);
            }
        }
        unit.replace(tokens.get(begin).start(), tokens.get(begin).end(), "initialization");
        // After the directives that lead up to it, since a mode may not come later.
        unit.insert(tokens.get(uses).start(), "interface implementation ");
        String header = (source.marked() ? "\u00EF\u00BB\u00BF" : "") + "unit " + name + "; ";
        return (header + unit)
                .replaceAll("(?i)\\{\\$(APPTYPE [^}\\n]*|R \\*\\.res)}", "")
                .getBytes(ISO_8859_1);
    }

    /** Those of the main block, each with its semicolon. */
    private List<List<Token>> statements() {
        List<List<Token>> statements = new ArrayList<>();
        int start = begin + 1;
        int depth = 0;
        for (int i = start; i < tokens.size() - 1; i++) {
            depth += OPENERS.contains(word(i)) ? 1 : word(i).equals("end") ? -1 : 0;
            if ((depth == 0 && word(i).equals(";")) || i == tokens.size() - 2) {
                statements.add(tokens.subList(start, i + 1));
                start = i + 1;
            }
        }
        return statements;
    }

    private static int mainBegin(List<Token> tokens) {
        int depth = 0;
        for (int i = tokens.size() - 1; i >= 0; i--) {
            depth += tokens.get(i).word().equals("end")
                    ? 1
                    : OPENERS.contains(tokens.get(i).word()) ? -1 : 0;
            if (depth == 0) {
                return tokens.get(i).word().equals("begin") ? i : -1;
            }
        }
        return -1;
    }

    private int after(int from, String word) {
        return IntStream.range(from, begin)
                .filter(i -> word(i).equals(word))
                .map(i -> i + 1)
                .findFirst()
                .orElse(begin);
    }

    private String word(int index) {
        return tokens.get(index).word();
    }

    private static void blank(Token token, StringBuilder text) {
        text.replace(token.start(), token.end(), " ".repeat(token.end() - token.start()));
    }
}

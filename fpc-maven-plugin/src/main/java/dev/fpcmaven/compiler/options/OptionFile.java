package dev.fpcmaven.compiler.options;

import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An {@code @file} of options, in the form of {@code fpc.cfg}. It is read here, so that its paths start from the module. */
public final class OptionFile {
    private static final int NESTING_LIMIT = 8;
    private static final Pattern DIRECTIVE =
            Pattern.compile("(?i)#(IFN?DEF|ELSE|ENDIF|DEFINE|UNDEF|INCLUDE|SECTION|CFGDIR)\\b[\\s,]*(.*)");

    private final Set<String> defined;
    private final UnaryOperator<String> macros;
    private final Path root;
    private final InputRecord inputs;
    private final List<Path> folders = new ArrayList<>();
    private boolean passesOverTheMachines;

    /**
     * Prepares to read files for one target.
     *
     * @param defined the upper-case symbols so far. Options that are read add to them
     * @param macros fills in such names as {@code $FPCTARGET}
     */
    public OptionFile(Set<String> defined, UnaryOperator<String> macros, Path root, InputRecord inputs) {
        this.defined = defined;
        this.macros = macros;
        this.root = root;
        this.inputs = inputs;
    }

    /** The options, with each file replaced by those of its options that count. */
    public List<String> expand(List<String> options) throws IOException {
        List<String> expanded = new ArrayList<>();
        for (String option : options) {
            add(option, expanded, 0);
        }
        return expanded;
    }

    /** The options of a project's own {@code fpc.cfg}, without the machine's that it includes: every build has that. */
    public List<String> expandLocal(Path file) throws IOException {
        passesOverTheMachines = true;
        return expand(List.of("@" + file));
    }

    static void requireReadable(Path file, int depth) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > 1 << 20 || depth >= NESTING_LIMIT) {
            throw new BuildException("<compilerArgs> names the option file " + file + ", which is missing, larger than"
                    + " 1 MB, or more than " + NESTING_LIMIT + " option files deep.");
        }
    }

    static List<String> lines(Path file) throws IOException {
        return Text.decode(Files.readAllBytes(file)).lines().map(String::strip).toList();
    }

    static boolean dependsOnTarget(List<String> lines) {
        return lines.stream().anyMatch(DIRECTIVE.asMatchPredicate());
    }

    private void add(String option, List<String> expanded, int depth) throws IOException {
        if (option.startsWith("@")) {
            read(option.substring(1), expanded, depth);
            return;
        }
        String name = option.substring(2).replaceFirst(":?=.*", "").toUpperCase(Locale.ROOT);
        if (option.startsWith("-d")) {
            defined.add(name);
        } else if (option.startsWith("-u")) {
            defined.remove(name);
        }
        expanded.add(option);
    }

    private void read(String name, List<String> expanded, int depth) throws IOException {
        String path = macros.apply(name).replace('\\', '/');
        if (passesOverTheMachines && depth > 0 && path.matches("(?i)(/|~|\\w:).*fpc[-.\\d]*\\.cfg")) {
            return;
        }
        Path file = folders.stream()
                .map(folder -> folder.resolve(path))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElse(root.resolve(path))
                .normalize();
        requireReadable(inputs.file(file), depth);
        Deque<Boolean> active = new ArrayDeque<>(List.of(true));
        for (String line : lines(file)) {
            Matcher directive = DIRECTIVE.matcher(line);
            String word = directive.matches() ? directive.group(1).toUpperCase(Locale.ROOT) : "";
            String argument = word.isEmpty() ? line : directive.group(2);
            String symbol = argument.replaceFirst("[^\\w-].*", "").toUpperCase(Locale.ROOT);
            if ((word.equals("ELSE") || word.equals("ENDIF")) && active.size() == 1) {
                throw new BuildException(file + " has an #" + word + " without an #IFDEF.");
            }
            switch (word) {
                case "IFDEF", "IFNDEF" -> active.push(defined.contains(symbol) == word.equals("IFDEF"));
                case "ELSE" -> active.push(!active.pop());
                case "ENDIF" -> active.pop();
                case "SECTION" -> {
                    active.removeLast();
                    active.addLast(defined.contains(symbol) && !symbol.equals("COMMON"));
                }
                default -> {
                    if (!active.contains(false)) {
                        switch (word) {
                            case "DEFINE" -> add("-d" + symbol, expanded, depth);
                            case "UNDEF" -> add("-u" + symbol, expanded, depth);
                            case "INCLUDE" -> read(argument, expanded, depth + 1);
                            case "CFGDIR" -> folders.add(root.resolve(macros.apply(argument)));
                            default -> {
                                if (line.matches("[-@].+")) {
                                    add(line, expanded, depth + 1);
                                }
                            }
                        }
                    }
                }
            }
        }
    }
}

package dev.fpcmaven.source.rc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Diagnostic;
import dev.fpcmaven.source.condition.ConditionStack;
import dev.fpcmaven.source.condition.IfExpression;
import dev.fpcmaven.source.condition.Symbols;
import dev.fpcmaven.source.condition.Truth;
import dev.fpcmaven.source.tree.FileFinder;
import dev.fpcmaven.source.tree.SourceFile;
import dev.fpcmaven.source.tree.SourceText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The C preprocessor of a resource script: includes, conditions, macros without parameters, and code pages. That of
 * fpcres follows only five includes deep, takes every {@code #if} as true, and would read files that we never saw.
 */
public final class ScriptPreprocessor {
    private static final int DEPTH_LIMIT = 32;
    private static final int STEP_LIMIT = 5_000_000;
    private static final Pattern DIRECTIVE = Pattern.compile("\\s*+#\\s*+(\\w*+)\\s*+(.*)");
    private static final Pattern TOKEN =
            Pattern.compile("(?<![\\w.])(L?)\"((?:[^\"]++|\"\")*+)\"|[{},]|[^\\s\"{},]++|\"");
    private static final Pattern NAME = Pattern.compile("\\b[A-Za-z_]\\w*+");
    private static final Pattern CODE_PAGE = Pattern.compile("code_page\\s*\\(\\s*(\\w+)\\s*\\).*");

    private final Path script;
    private final FileFinder finder;
    private final ConditionStack conditionals = new ConditionStack();
    private final Map<String, Macro> macros = new HashMap<>(Map.of("RC_INVOKED", new Macro("1", UTF_8)));
    private final Set<String> expanding = new HashSet<>();
    private final Set<SourceFile> files = new LinkedHashSet<>();
    private final List<ScannedScript.Line> lines = new ArrayList<>();
    private Optional<Charset> codePage = Optional.empty();
    private int blockDepth;
    private int steps;

    private record Macro(String text, Charset charset) {}

    public ScriptPreprocessor(Path script, FileFinder finder) {
        this.script = script;
        this.finder = finder;
    }

    public ScannedScript scan() throws IOException {
        read(script, 0);
        return new ScannedScript(lines, List.copyOf(files));
    }

    private void read(Path file, int depth) throws IOException {
        if (depth > DEPTH_LIMIT) {
            throw new BuildException("The includes of " + script + " are nested deeper than the limit of " + DEPTH_LIMIT
                    + ", at " + file + ".");
        }
        SourceText source = SourceText.of(finder.reader().read(file));
        files.add(finder.reader().file(file));
        // As in Microsoft's compiler, only the directives of a C header count.
        boolean header = FileTrees.extension(FileTrees.name(file)).matches("\\.[ch]");
        Charset assumed = Arrays.equals(new String(source.bytes(), UTF_8).getBytes(UTF_8), source.bytes())
                ? UTF_8
                : Charset.forName("windows-1252");
        int number = 0;
        for (String raw : withoutComments(new String(source.bytes(), ISO_8859_1).replaceAll("\r\n?", "\n"))
                .lines()
                .toList()) {
            number++;
            count();
            Charset charset = source.marked() ? UTF_8 : codePage.orElse(assumed);
            String line = new String(raw.getBytes(ISO_8859_1), charset);
            Matcher directive = DIRECTIVE.matcher(line);
            if (directive.matches()) {
                follow(
                        directive.group(1),
                        directive.group(2).strip(),
                        new Diagnostic.Position(file, number, 0),
                        charset,
                        depth);
            } else if (!header && conditionals.active() != Truth.NO) {
                List<ScannedScript.Token> tokens = new ArrayList<>();
                tokenize(line, charset, file, tokens);
                lines.add(new ScannedScript.Line(file, number, tokens));
            }
        }
    }

    private void follow(String directive, String argument, Diagnostic.Position at, Charset charset, int depth)
            throws IOException {
        String[] words = argument.split("\\s+", 2);
        switch (directive) {
            case "ifdef", "ifndef" ->
                conditionals.begin(Truth.of(macros.containsKey(words[0]) == directive.equals("ifdef")));
            case "if" -> conditionals.begin(holds(argument));
            case "elif" -> conditionals.otherwise(holds(argument));
            case "else" -> conditionals.otherwise(Truth.YES);
            case "endif" -> conditionals.end();
            default -> {
                if (conditionals.active() == Truth.NO) {
                    return;
                }
                switch (directive) {
                    case "define" -> macros.put(words[0], new Macro(words.length > 1 ? words[1] : "", charset));
                    case "undef" -> macros.remove(words[0]);
                    case "pragma" -> choose(CODE_PAGE.matcher(argument), at);
                    case "include" ->
                        include(
                                macros.getOrDefault(argument, new Macro(argument, charset))
                                        .text(),
                                at,
                                depth);
                    case "error" -> throw new BuildException(at + " #error " + argument);
                    default -> {}
                }
            }
        }
    }

    private void include(String argument, Diagnostic.Position at, int depth) throws IOException {
        String name = argument.replaceAll("^[\"<]|[\">]$", "");
        Optional<Path> file = find(name, at.file());
        if (file.isPresent()) {
            read(file.get(), depth + 1);
        } else if (WindowsHeader.hasName(name)) {
            WindowsHeader.constants()
                    .forEach((constant, value) -> macros.putIfAbsent(constant, new Macro(value, UTF_8)));
        } else {
            throw new BuildException(at + " The included file " + argument + " is not beside this one or the script.");
        }
    }

    private void choose(Matcher pragma, Diagnostic.Position at) {
        if (pragma.matches()) {
            String page = pragma.group(1);
            codePage = page.equals("65001")
                    ? Optional.of(UTF_8)
                    : Stream.of("windows-", "x-windows-", "ms", "cp")
                            .map(prefix -> prefix + page)
                            .filter(Charset::isSupported)
                            .findFirst()
                            .map(Charset::forName);
            if (codePage.isEmpty() && !page.equalsIgnoreCase("default")) {
                throw new BuildException(at + " The code page " + page
                        + " is unknown. Save the script as UTF-8, with #pragma code_page(65001).");
            }
        }
    }

    /** Put into Pascal's words, for the evaluator that we have. A name that is no macro is 0, and what it cannot tell holds. */
    private Truth holds(String condition) {
        String known = Pattern.compile("defined\\s*+\\(?\\s*+(\\w++)\\s*+\\)?")
                .matcher(condition)
                .replaceAll(match -> macros.containsKey(match.group(1)) ? "1" : "0");
        String numbers = Pattern.compile("\\b0[xX](\\p{XDigit}{1,15})[uUlL]*")
                .matcher(NAME.matcher(expanded(known)).replaceAll("0"))
                .replaceAll(match -> Long.toString(Long.parseLong(match.group(1), 16)));
        String pascal = "(("
                + numbers.replace("!=", "<>")
                        .replace("==", "=")
                        .replace("!", " not ")
                        .replace("&&", ") and (")
                        .replace("||", ")) or ((")
                + "))";
        Truth truth = IfExpression.evaluate(pascal, new Symbols(Map.of()));
        return truth == Truth.NO ? truth : Truth.YES;
    }

    private void tokenize(String text, Charset charset, Path file, List<ScannedScript.Token> tokens)
            throws IOException {
        Matcher token = TOKEN.matcher(text);
        while (token.find()) {
            count();
            String word = token.group(2) != null ? token.group(2) : token.group();
            Macro macro = token.group(2) == null ? macros.get(word) : null;
            // A resource's file is never named inside a block.
            Optional<Path> data = macro == null && blockDepth == 0 && (token.group(2) != null || word.contains("."))
                    ? find(word, file)
                    : Optional.empty();
            if (macro != null && expanding.add(word)) {
                tokenize(macro.text(), macro.charset(), file, tokens);
                expanding.remove(word);
            } else if (data.isPresent()) {
                SourceFile found = finder.reader().file(data.get());
                files.add(found);
                tokens.add(new ScannedScript.Data(found));
            } else if (token.group(2) != null) {
                tokens.add(new ScannedScript.Quoted(word, !token.group(1).isEmpty(), charset));
            } else {
                blockDepth += word.equals("{") || word.equalsIgnoreCase("BEGIN")
                        ? 1
                        : word.equals("}") || word.equalsIgnoreCase("END") ? -1 : 0;
                tokens.add(new ScannedScript.Code(expanded(word)));
            }
        }
    }

    private String expanded(String text) {
        return NAME.matcher(text).replaceAll(name -> {
            count();
            Macro macro = macros.get(name.group());
            if (macro == null || expanding.size() > DEPTH_LIMIT || !expanding.add(name.group())) {
                return name.group();
            }
            String value = expanded(macro.text());
            expanding.remove(name.group());
            return Matcher.quoteReplacement(value);
        });
    }

    private Optional<Path> find(String name, Path from) {
        return name.isBlank() ? Optional.empty() : finder.scriptFile(name.replaceAll("\\\\+", "/"), from, script);
    }

    private void count() {
        if (++steps > STEP_LIMIT) {
            throw new BuildException(
                    script + " grows to more than the limit of 5 million words through its includes and macros.");
        }
    }

    /** Also joins a line that ends in a backslash to the next. The lines after it keep their numbers. */
    private static String withoutComments(String text) {
        StringBuilder out = new StringBuilder(text.length());
        boolean quoted = false;
        int owed = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (text.startsWith("\\\n", i)) {
                i = text.indexOf('\n', i);
                owed++;
            } else if (!quoted && text.startsWith("/*", i)) {
                int end = text.indexOf("*/", i + 2) < 0 ? text.length() : text.indexOf("*/", i + 2) + 2;
                owed += (int) text.substring(i, end)
                        .chars()
                        .filter(each -> each == '\n')
                        .count();
                out.append(' ');
                i = end - 1;
            } else if (!quoted && text.startsWith("//", i)) {
                i = (text.indexOf('\n', i) < 0 ? text.length() : text.indexOf('\n', i)) - 1;
            } else {
                quoted = c != '\n' && quoted != (c == '"');
                out.append(c).append("\n".repeat(c == '\n' ? owed : 0));
                owed = c == '\n' ? 0 : owed;
            }
        }
        return out.toString();
    }
}

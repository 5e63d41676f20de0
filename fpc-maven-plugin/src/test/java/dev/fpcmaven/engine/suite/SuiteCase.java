package dev.fpcmaven.engine.suite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One test of the compiler's own suite. Comments such as <code>{ %OPT=-O2 }</code> say where and how it runs.
 *
 * @param name its path in the suite
 */
record SuiteCase(String name, Path file, Map<String, String> marks, boolean usesNetwork) {
    private static final Pattern MARK = Pattern.compile("(?m)^\\W*\\{\\s*%(\\w+)\\s*=?([^}]*)}");
    private static final Pattern NETWORK =
            Pattern.compile("(?i)\\b(s?sockets|netdb|resolve|fphttp\\w*|winsock2?|libc)\\s*[,;]");
    private static final Pattern WORD = Pattern.compile("[\\w-]+");

    static SuiteCase read(Path suite, Path file) throws IOException {
        String text = Files.readString(file, ISO_8859_1);
        Map<String, String> marks = new HashMap<>();
        MARK.matcher(text)
                .results()
                .forEach(mark -> marks.put(
                        mark.group(1).toUpperCase(Locale.ROOT), mark.group(2).strip()));
        return new SuiteCase(
                FileTrees.relative(suite, file),
                file,
                marks,
                NETWORK.matcher(text).find());
    }

    /** Whether it is for this machine, and needs no person, no network and no test before it. */
    boolean applies(Target host) {
        return !usesNetwork
                && Stream.of("INTERACTIVE", "GRAPH", "NEEDLIBRARY", "WPOPASSES").noneMatch(marks::containsKey)
                && (!marks.containsKey("CPU") || lists("CPU", host.cpu()))
                && !lists("SKIPCPU", host.cpu())
                && (!marks.containsKey("TARGET") || lists("TARGET", host.os()))
                && !lists("SKIPTARGET", host.os());
    }

    String stem() {
        return UnitName.ofFile(file).toString();
    }

    /** Without those for other targets, which are written as {@code win32%-WN}. */
    List<String> options() {
        return Stream.of(marks.getOrDefault("OPT", "").replace("\"", "").split("\\s+", -1))
                .filter(word -> !word.isEmpty() && !word.contains("%"))
                .toList();
    }

    boolean mustNotCompile() {
        return marks.containsKey("FAIL");
    }

    boolean runs() {
        return !marks.containsKey("NORUN");
    }

    int exitCode() {
        return Integer.parseInt(marks.getOrDefault("RESULT", "0"));
    }

    /** Itself, and each of the given files whose name it mentions, or one of those does. */
    Set<Path> files(Map<String, List<Path>> byFirstWord) throws IOException {
        Set<Path> files = new LinkedHashSet<>(List.of(file));
        Deque<Path> pending = new ArrayDeque<>(files);
        while (!pending.isEmpty()) {
            WORD.matcher(Files.readString(pending.remove(), ISO_8859_1).toLowerCase(Locale.ROOT))
                    .results()
                    .flatMap(word -> byFirstWord.getOrDefault(word.group(), List.of()).stream())
                    .filter(files::add)
                    .forEach(pending::add);
        }
        return files;
    }

    private boolean lists(String mark, String value) {
        return List.of(marks.getOrDefault(mark, "").toLowerCase(Locale.ROOT).split("[\\s,]+", -1))
                .contains(value);
    }
}

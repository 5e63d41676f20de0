package dev.fpcmaven.importing.read;

import dev.fpcmaven.model.Target;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The sections of a {@code Makefile.fpc}. Their names and keys are in lower case. */
final class FpcmakeFile {
    private static final Pattern VARIABLE = Pattern.compile("\\$[({]([^(){}]*)[)}]");
    private static final Set<String> OF_MAKE = Set.of("rules", "prerules");

    private final Map<String, String> values = new TreeMap<>();
    private final Set<String> asked = new HashSet<>();
    private final Set<String> makeSections = new TreeSet<>();

    FpcmakeFile(String text) {
        String section = "";
        for (String line : text.replaceAll("\\\\[ \\t]*\\R", " ")
                .lines()
                .map(String::strip)
                .filter(each -> !each.matches("|[#;].*"))
                .toList()) {
            int equals = line.indexOf('=');
            if (line.startsWith("[") && line.endsWith("]")) {
                section = line.substring(1, line.length() - 1).toLowerCase(Locale.ROOT);
            } else if (OF_MAKE.contains(section)) {
                makeSections.addAll(line.startsWith(".NOTPARALLEL") ? List.of() : List.of(section));
            } else if (equals > 0) {
                values.merge(
                        section + "." + line.substring(0, equals).strip().toLowerCase(Locale.ROOT),
                        // It goes into a Makefile, where a # starts a comment.
                        line.substring(equals + 1)
                                .replaceFirst("(?<!\\\\)#.*", "")
                                .strip(),
                        (one, more) -> one + " " + more);
            }
        }
    }

    String value(String key) {
        asked.add(key);
        return values.getOrDefault(key, "");
    }

    /** The words of a key and of its variants for a target. One with a variable that only make knows gets a note. */
    List<String> words(String key, Target target, Consumer<String> notes) {
        Map<String, String> known = Map.of(
                "OS_TARGET",
                target.os(),
                "CPU_TARGET",
                target.cpu(),
                "FULL_TARGET",
                target.toString(),
                "TARGETSUFFIX",
                target.toString());
        List<String> words = new ArrayList<>();
        for (String suffix :
                List.of("", "_" + target.os(), "_" + target.cpu(), "_" + target.cpu() + "_" + target.os())) {
            String text = VARIABLE.matcher(value(key + suffix))
                    .replaceAll(found -> Matcher.quoteReplacement(
                            known.getOrDefault(found.group(1), found.group().replace(' ', '_'))));
            for (String word : text.split("\\s+", -1)) {
                if (word.contains("$")) {
                    notes.accept(word + " in " + describe(key) + " is left out: only make knows its value.");
                } else if (!word.isEmpty()) {
                    words.add(word);
                }
            }
        }
        return words;
    }

    /** In words, what has not been asked for on any target, and is not only about where make puts things. */
    List<String> unread() {
        Stream<String> keys = values.keySet().stream()
                .filter(key -> !asked.contains(key) && !asked.contains(key.replaceFirst("_.*", "")))
                .filter(
                        key -> !key.matches(
                                "(clean|default|dist)\\..*|install\\.(fpcpackage|fpcsubdir|buildunit|units).*|compiler\\.(unit)?targetdir.*|package\\.main|target\\.rsts?.*|require\\.(libc|nortl|fpcmake).*"));
        return Stream.concat(
                        keys.map(FpcmakeFile::describe), makeSections.stream().map(section -> "[" + section + "]"))
                .toList();
    }

    private static String describe(String key) {
        return "[" + key.replaceFirst("\\.", "] ");
    }
}

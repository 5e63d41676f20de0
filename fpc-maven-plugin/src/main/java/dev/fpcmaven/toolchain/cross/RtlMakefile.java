package dev.fpcmaven.toolchain.cross;

import dev.fpcmaven.model.Target;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the {@code Makefile.fpc} of one system's RTL says for one processor. Its variables and conditions are read, and
 * its rules are not: those are the same for nearly every unit, and need a shell.
 */
final class RtlMakefile {
    private static final Pattern ASSIGNMENT = Pattern.compile("(?:override\\s+)?(\\w+)\\s*([+:]?)=(.*)");
    private static final Pattern CONDITION = Pattern.compile("if(n?)(?:eq\\s*\\((.*)\\)|def\\s+(\\w+))");
    private static final Pattern INNERMOST = Pattern.compile("\\$\\(([^()$]*)\\)");
    private static final Pattern FINDSTRING = Pattern.compile("findstring\\s+([^,]*),(.*)");
    private static final int MOST_NESTING = 8;

    private final Map<String, String> variables = new HashMap<>();
    private final Map<String, String> settings = new HashMap<>();
    private final Set<String> overridden = new HashSet<>();

    RtlMakefile(String text, Target target, String version) {
        variables.putAll(Map.of(
                "ARCH", target.cpu(), "CPU_TARGET", target.cpu(), "OS_TARGET", target.os(), "FPC_VERSION", version));
        Deque<Boolean> conditions = new ArrayDeque<>();
        String section = "";
        for (String written : text.replaceAll("\\\\\\R", " ").lines().toList()) {
            String line = written.replaceFirst("#.*", "").strip();
            Matcher condition = CONDITION.matcher(line);
            Matcher assignment = ASSIGNMENT.matcher(line);
            if (line.startsWith("[")) {
                section = line;
            } else if (condition.matches()) {
                conditions.push(holds(condition) == condition.group(1).isEmpty());
            } else if (line.matches("else|endif") && !conditions.isEmpty()) {
                boolean held = conditions.pop();
                if (line.equals("else")) {
                    conditions.push(!held);
                }
            } else if (assignment.matches() && !conditions.contains(false)) {
                assign(section, assignment);
            }
        }
    }

    /** The words of a setting such as {@code units} or {@code sourcedir}, with those that are given for this processor alone. */
    List<String> setting(String name) {
        return words(
                settings.getOrDefault(name, "") + " " + settings.getOrDefault(name + "_" + variables.get("ARCH"), ""));
    }

    List<String> variable(String name) {
        return words("$(" + name + ")");
    }

    private void assign(String section, Matcher assignment) {
        if (section.matches("\\[(target|compiler)]")) {
            settings.put(assignment.group(1), assignment.group(3));
        } else if (section.equals("[prerules]")
                && mayChange(assignment.group(1), assignment.group().startsWith("override"))) {
            String before =
                    assignment.group(2).equals("+") ? variables.getOrDefault(assignment.group(1), "") + " " : "";
            variables.put(
                    assignment.group(1), before + expand(assignment.group(3).strip()));
        }
    }

    /** Once a variable is overridden, only another override changes it. */
    private boolean mayChange(String variable, boolean overriding) {
        if (overriding) {
            overridden.add(variable);
        }
        return overriding || !overridden.contains(variable);
    }

    private boolean holds(Matcher condition) {
        if (condition.group(3) != null) {
            return !variable(condition.group(3)).isEmpty();
        }
        String[] sides = expand(condition.group(2)).split(",", -1);
        return sides.length == 2 && sides[0].strip().equals(sides[1].strip());
    }

    private List<String> words(String text) {
        return Stream.of(expand(text).split("\\s+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Any function but {@code findstring} comes to nothing. */
    private String expand(String text) {
        String expanded = text;
        for (int depth = 0; depth < MOST_NESTING; depth++) {
            expanded = INNERMOST.matcher(expanded).replaceAll(use -> {
                Matcher find = FINDSTRING.matcher(use.group(1));
                return Matcher.quoteReplacement(
                        find.matches()
                                ? (find.group(2).contains(find.group(1)) ? find.group(1) : "")
                                : variables.getOrDefault(use.group(1), ""));
            });
        }
        return expanded;
    }
}

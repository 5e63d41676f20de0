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

    /** Stands in a value for what could not be expanded, with its name. */
    private static final Pattern UNEXPANDED = Pattern.compile("\0([^\0]*)\0");

    /** The Makefiles of the known versions list these and never set them, most by a slip of the pen. Make passes over them. */
    private static final Set<String> NEVER_SET = Set.of(
            "LOADERS",
            "CPU_UNITS",
            "CPUUNITS",
            "CPUNIT",
            "PMBIDI",
            "SUSITILSUNIT",
            "TYPEINFOUNIT",
            "SHARMEMUNIT",
            "CTHREADSUNIIT",
            "SFPU218UNIT",
            "AT91SAM7X256UNIT");

    private final Map<String, String> variables = new HashMap<>();
    private final Map<String, String> settings = new HashMap<>();
    private final Set<String> overridden = new HashSet<>();

    /** The variables that are set under any condition. The others may come from somewhere that is not read. */
    private final Set<String> declared = new HashSet<>(NEVER_SET);

    /** Those set with a plain {@code =}, which are expanded when they are used. */
    private final Set<String> deferred = new HashSet<>();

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
            } else if (assignment.matches()) {
                declared.add(assignment.group(1));
                if (!conditions.contains(false)) {
                    assign(section, assignment);
                }
            }
        }
    }

    /** The words of a setting such as {@code sourcedir}, with those that are given for this processor alone. */
    List<String> setting(String name) {
        return words(textOf(name));
    }

    /** What a setting holds that could not be expanded, and is therefore missing from its words. */
    List<String> unexpandedIn(String setting) {
        return UNEXPANDED
                .matcher(expand(textOf(setting)))
                .results()
                .map(found -> "$(" + found.group(1) + ")")
                .distinct()
                .toList();
    }

    private String textOf(String setting) {
        return settings.getOrDefault(setting, "") + " "
                + settings.getOrDefault(setting + "_" + variables.get("ARCH"), "");
    }

    List<String> variable(String name) {
        return words("$(" + name + ")");
    }

    private void assign(String section, Matcher assignment) {
        if (section.matches("\\[(target|compiler)]")) {
            settings.put(assignment.group(1), assignment.group(3));
        } else if (section.equals("[prerules]")
                && mayChange(assignment.group(1), assignment.group().startsWith("override"))) {
            String name = assignment.group(1);
            String operator = assignment.group(2);
            if (operator.equals(":")) {
                variables.put(name, expand(assignment.group(3).strip()));
                deferred.remove(name);
            } else if (operator.isEmpty() || !variables.containsKey(name)) {
                variables.put(name, assignment.group(3).strip());
                deferred.add(name);
            } else {
                String more = assignment.group(3).strip();
                variables.merge(
                        name, deferred.contains(name) ? more : expand(more), (before, added) -> before + " " + added);
            }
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
        String[] sides = value(condition.group(2)).split(",", -1);
        return sides.length == 2 && sides[0].strip().equals(sides[1].strip());
    }

    private List<String> words(String text) {
        return Stream.of(value(text).split("\\s+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** What cannot be expanded comes to nothing. */
    private String value(String text) {
        return UNEXPANDED.matcher(expand(text)).replaceAll("");
    }

    /** Of functions, only {@code findstring} is known. */
    private String expand(String text) {
        String expanded = text;
        for (int depth = 0; depth <= MOST_NESTING; depth++) {
            boolean tooDeep = depth == MOST_NESTING;
            expanded = INNERMOST.matcher(expanded).replaceAll(use -> {
                String name = UNEXPANDED.matcher(use.group(1)).replaceAll("");
                Matcher find = FINDSTRING.matcher(name);
                if (find.matches()) {
                    return find.group(2).contains(find.group(1)) ? Matcher.quoteReplacement(find.group(1)) : "";
                }
                boolean known = !tooDeep && (variables.containsKey(name) || declared.contains(name));
                return Matcher.quoteReplacement(known ? variables.getOrDefault(name, "") : '\0' + name + '\0');
            });
        }
        return expanded;
    }
}

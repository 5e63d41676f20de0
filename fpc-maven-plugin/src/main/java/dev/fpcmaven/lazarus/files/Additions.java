package dev.fpcmaven.lazarus.files;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.plexus.util.SelectorUtils;

/** The "Additions and Overrides" of one build mode: options and macros for a project and for the packages that it uses. */
final class Additions {
    static final Additions NONE = new Additions(List.of());
    static final String PROJECT = "#project";

    private final List<ConfigNode> entries;

    private Additions(List<ConfigNode> entries) {
        this.entries = entries;
    }

    static Additions of(ConfigNode project, String mode) {
        List<ConfigNode> all = project.at("BuildModes/SharedMatrixOptions").items("Item");
        return new Additions(all.stream()
                .filter(entry -> Stream.of(
                                entry.attributes().getOrDefault("Modes", "").split(",", -1))
                        .anyMatch(mode::equalsIgnoreCase))
                .toList());
    }

    /** By lower-case name. */
    Map<String, String> macros() {
        Map<String, String> macros = new HashMap<>();
        entries.stream()
                .filter(entry -> entry.attribute("Type").equals("IDEMacro"))
                .forEach(entry ->
                        macros.put(entry.attribute("MacroName").toLowerCase(Locale.ROOT), entry.attribute("Value")));
        return macros;
    }

    /** The options for the project or a package, as one line. */
    String optionsFor(String name) {
        return entries.stream()
                .filter(entry -> entry.attribute("Type").matches("|Custom") && isFor(entry, name))
                .map(entry -> entry.attribute("Value"))
                .collect(Collectors.joining(" "));
    }

    /** The last pattern that matches decides, and one after a minus sign says no. */
    private static boolean isFor(ConfigNode entry, String name) {
        boolean matches = false;
        for (String target : (entry.attribute("Targets").isEmpty() ? "*" : entry.attribute("Targets")).split(",", -1)) {
            if (SelectorUtils.match(target.strip().replaceFirst("^-", ""), name, false)) {
                matches = !target.strip().startsWith("-");
            }
        }
        return matches;
    }
}

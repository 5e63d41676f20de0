package dev.fpcmaven.compiler;

import dev.fpcmaven.model.UnitName;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * The files that a compiler process says it has opened. A program leaves no {@code .ppu} to tell that, and nor does a unit
 * that fails.
 *
 * @param units those that it loaded compiled, as {@link #OF_UNITS} shows
 * @param includes as {@link #OF_INCLUDES} shows
 */
public record CompilerTrace(Set<UnitName> units, Set<String> includes) {
    public static final String OF_UNITS = "-vu";

    /** Slows a small program's process by a third, since each file that is looked for gets a line. */
    public static final String OF_INCLUDES = "-vt";

    private static final String UNIT_OPENED = "(10002) ";
    private static final String INCLUDE_OPENED = "(2004) ";
    private static final String SEARCHING = "Searching file ";
    private static final String FOUND = "... found";
    private static final Pattern PPU = Pattern.compile("(?i)([^\\s/\\\\]+)\\.ppu(?!\\S)");
    private static final Pattern LABELLED = Pattern.compile(": \\(\\d{1,9}\\) ");

    /** A message without a label, or one of the few that have no number and are never translated. */
    private static final Pattern OF_TRACE = Pattern.compile(
            "(?:^|^\\[[\\d.]+] |\\(\\d+(?:,\\d+)?\\) +)(?:\\([\\w.&-]*\\) +)?(?:\\(\\d{4,5}\\) |Number of (?:definitions|symbols): )"
                    + "|^(?:Searching file |Configfile search: |Path \".*\" not found|Interpreting .* as ld script|Opening library |Reading object )");

    public static CompilerTrace of(String output) {
        Set<UnitName> units = new TreeSet<>();
        Set<String> includes = new TreeSet<>();
        String found = "";
        for (String line : output.lines().toList()) {
            if (isFound(line)) {
                found = line.substring(SEARCHING.length(), line.length() - FOUND.length());
            } else if (line.contains(INCLUDE_OPENED) && isTrace(line)) {
                includes.add(found);
            } else if (line.contains(UNIT_OPENED) && isTrace(line)) {
                PPU.matcher(line)
                        .results()
                        .reduce((first, last) -> last)
                        .ifPresent(ppu -> units.add(UnitName.of(ppu.group(1))));
            }
        }
        return new CompilerTrace(units, includes);
    }

    /** Whether a line of output is a message, or is needed here. The rest of a large build's trace runs to many megabytes. */
    public static boolean isOfUse(String line) {
        return line.contains(UNIT_OPENED) || line.contains(INCLUDE_OPENED) || isFound(line) || !isTrace(line);
    }

    static boolean isTrace(String line) {
        return OF_TRACE.matcher(line).find()
                && !(line.contains(": (") && LABELLED.matcher(line).find());
    }

    private static boolean isFound(String line) {
        return line.startsWith(SEARCHING) && line.endsWith(FOUND);
    }
}

package dev.fpcmaven.lazarus.files;

import dev.fpcmaven.io.FileTrees;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The values of Lazarus's macros for one file, which are also the variables of its Conditionals script. */
record Macros(Map<String, String> values, String owner, Platform platform, Set<String> notes) {
    private static final Pattern INNERMOST = Pattern.compile("\\$\\((\\w+)\\)|\\$(\\w+)\\(([^()$]*)\\)");
    private static final int ROUNDS = 10;
    private static final int LENGTH_LIMIT = 1 << 16;

    /** Empty if it is not set. */
    String get(String name) {
        return values.getOrDefault(name, "");
    }

    /** Absent, with a note, if the text has a macro that only Lazarus knows. */
    Optional<String> expand(String text) {
        String expanded = text;
        for (int round = 0; round < ROUNDS && expanded.length() < LENGTH_LIMIT; round++) {
            Matcher macro = INNERMOST.matcher(expanded);
            StringBuilder next = new StringBuilder();
            while (macro.find() && next.length() < LENGTH_LIMIT) {
                Optional<String> value =
                        macro.group(1) != null ? call(macro.group(1), "") : call(macro.group(2), macro.group(3));
                if (value.isEmpty()) {
                    notes.add("'" + text + "' is left out: only Lazarus knows the macro " + macro.group() + ".");
                    return Optional.empty();
                }
                macro.appendReplacement(next, Matcher.quoteReplacement(value.get()));
            }
            if (macro.appendTail(next).toString().equals(expanded)
                    && !macro.reset().find()) {
                return Optional.of(expanded);
            }
            expanded = next.toString();
        }
        notes.add("'" + text + "' is left out: its macros have no end.");
        return Optional.empty();
    }

    private Optional<String> call(String macro, String argument) {
        String name = macro.toLowerCase(Locale.ROOT);
        String file = argument.replaceAll(".*[/\\\\]", "");
        return switch (name) {
            case "name" -> Optional.of(file);
            case "nameonly" -> Optional.of(file.replaceFirst("\\.[^.]*$", ""));
            case "ext" -> Optional.of(FileTrees.extension(file));
            case "path" -> Optional.of(argument.substring(0, argument.length() - file.length()));
            case "makedir" -> Optional.of(argument + "/");
            case "makefile" -> Optional.of(argument.replaceFirst("[/\\\\]$", ""));
            default ->
                argument.isEmpty() || argument.equalsIgnoreCase(owner) || name.equals("pkgoutdir")
                        ? Optional.ofNullable(values.get(name))
                        : Optional.ofNullable(platform.packageFolders().get(argument.toLowerCase(Locale.ROOT)))
                                .filter(folder -> name.equals("pkgdir"))
                                .map(Path::toString);
        };
    }
}
